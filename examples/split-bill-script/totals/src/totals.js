/** What each person paid, in the order in which they first appear. */
export function totalsOf(expenses) {
  const totals = new Map();
  for (const { payer, amount } of expenses) totals.set(payer, (totals.get(payer) ?? 0) + amount);
  return totals;
}
