/** Each payment clears its payer or its payee, and the last clears both, so there are fewer payments than people. */
export function settle(balances) {
  const people = [...balances].map(([name, cents]) => ({ name, cents }));
  const payments = [];
  for (const debtor of people.filter(({ cents }) => cents < 0)) {
    for (const creditor of people) {
      const cents = Math.min(-debtor.cents, creditor.cents);
      if (cents <= 0) continue;
      payments.push({ from: debtor.name, to: creditor.name, cents });
      debtor.cents += cents;
      creditor.cents -= cents;
    }
  }
  return payments;
}
