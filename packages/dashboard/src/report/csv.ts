import { oneLine } from "@ralphinho/core";
import { tokensOf } from "@ralphinho/scheduler/state";
import { stringify } from "csv-stringify/sync";
import { describeCheck } from "../chronicle/queries.ts";
import type { Report, UnitReport } from "./data.ts";

type Cell = string | number | null;

/** Scripts depend on these names and their order: add at the end. */
const COLUMNS: Record<string, (unit: UnitReport) => Cell> = {
  id: ({ id }) => id,
  name: ({ name }) => name,
  status: ({ status }) => status,
  tier: ({ tier }) => tier,
  sections: ({ sections }) => sections.join("; "),
  deps: ({ deps }) => deps.join("; "),
  attempts: ({ attempts }) => attempts,
  evictions: ({ setbacks }) => setbacks.filter(({ as }) => as === "evicted").length,
  commit: ({ commit }) => commit,
  checks: ({ lastCheck }) => lastCheck && describeCheck(lastCheck),
  seconds: ({ durationMs }) => Math.round(durationMs / 100) / 10,
  tokens: ({ spend }) => tokensOf(spend),
  // A lower bound would be summed as if it were the cost.
  cost: ({ spend }) => (spend.unpriced ? null : Number(spend.cost.toFixed(6))),
  reason: ({ reason }) => reason,
};

/** One row a unit. A cell that a spreadsheet would take for a formula gets an apostrophe before it. */
export function csvOf({ units }: Report): string {
  const tidy = (cell: Cell): Cell => (typeof cell === "string" ? oneLine(cell) : cell);
  const rows = units.map((unit) => Object.values(COLUMNS).map((cellOf) => tidy(cellOf(unit))));
  return stringify([Object.keys(COLUMNS), ...rows], {
    escape_formulas: true,
    record_delimiter: "windows",
    // Where the list separator is a semicolon, an unquoted one would begin a new cell.
    quoted_match: ";",
  });
}
