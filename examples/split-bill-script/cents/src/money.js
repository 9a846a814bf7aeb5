/** Reads `12` or `12.05` without passing through a fraction. */
export function parseCents(text) {
  const [whole, fraction = "0"] = text.split(".");
  return Number(whole) * 100 + Number(fraction);
}

export function formatCents(cents) {
  return (cents / 100).toFixed(2);
}
