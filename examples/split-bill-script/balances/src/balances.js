import { totalsOf } from "./totals.js";

/** What each person paid less their share, in cents. */
export function balancesOf(expenses) {
  const totals = [...totalsOf(expenses)];
  const spent = totals.reduce((sum, [, paid]) => sum + paid, 0);
  const share = Math.floor(spent / totals.length);
  return new Map(totals.map(([person, paid]) => [person, paid - share]));
}
