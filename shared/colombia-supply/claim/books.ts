/** The account's events from which a claim works out what its bill owes. */
export const MONEY_EVENTS = [
  'co.bill.issued',
  'co.bill.delivered',
  'co.bill.cancelled',
  'co.credit-note.issued',
  'co.payment.received',
  'co.payment.reversed',
  'co.agreement.signed',
  'co.claim.filed',
] as const;
