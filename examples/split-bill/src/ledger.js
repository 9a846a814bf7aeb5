const EXPENSE = /^(\S+)\s+(\d+(?:\.\d\d)?)\s+(.+)$/;

/** Reads one expense a line: who paid, how much, and for what. */
export function parseLedger(text) {
  return text.split("\n").flatMap((raw, index) => {
    const line = raw.trim();
    if (line === "" || line.startsWith("#")) return [];
    const [, payer, amount, what] = EXPENSE.exec(line) ?? [];
    if (!payer) throw new Error(`line ${index + 1}: expected a name, an amount and a description`);
    return { payer, amount: Number(amount), what };
  });
}
