import stringWidth from "string-width";

/** Rows as lines, with their cells in columns. A column that is empty throughout takes no room. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, stringWidth(cell));
  }
  const padded = (cell: string, column: number): string =>
    widths[column] ? cell + " ".repeat(widths[column] - stringWidth(cell) + 2) : "";
  return rows.map((row) => row.map(padded).join("").trimEnd());
}
