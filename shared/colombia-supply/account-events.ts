// The account's events sit above its folder because other processes read them too.
import { z } from 'zod';
import { accountAdopted } from '../accounts/adoption.ts';
import { accountClosed, balanceStated, cycle, ledgerEvents } from '../accounts/events.ts';
import { decimal } from '../decimal.ts';
import { billNumber, date, identifier, month, positive, quantity } from '../fields.ts';
import { holdLifted, holdPlaced, protectionEnded, protectionGranted } from '../hold-events.ts';
import { checked, eventType, withPrefix, type EventOf } from '../process.ts';
import { anomalyOutcomes, caseId } from './anomaly-events.ts';
import { REPORTED_CAUSES, type ReportedCause } from './causes.ts';
import { appealEvents, claimEvents } from './claim-events.ts';
import { billingMonths } from './consumption-fields.ts';
import { CUSTOMER_CLASSES } from './rules.ts';

const FIELD_ORDERS = ['suspension', 'securing', 'cut', 'reconnection', 'reinstallation'] as const;

const SUSPENDING_CAUSES = (Object.keys(REPORTED_CAUSES) as ReportedCause[]).filter(
  (cause) => 'suspends' in REPORTED_CAUSES[cause],
);

const billId = billNumber;
const paymentId = identifier;

/** The conditions of 20.2.1 and 20.2.2, which 25.1 also applies to ending the contract. */
const byAgreement = {
  affectsThirdParties: z.boolean().default(false),
  thirdPartiesConsent: z.boolean().default(false),
  authorityObjects: z.boolean().default(false),
};

const billIssued = eventType('system', ['Factura expedida', 'Bill issued'], {
  billId,
  amount: quantity.describe("One period's new charges in pesos, with any charge ordered since the last bill"),
  dueOn: date.describe('The due date printed on the bill'),
  suspendFrom: date.describe('The suspension date printed on the bill'),
  customerClass: z.enum(CUSTOMER_CLASSES),
  billingMonths: billingMonths.default(1),
  interestIncluded: quantity.optional().describe('The part of the amount that is interest, and so bears none'),
  cycle,
});

const earlierSuspension = z.strictObject({
  suspendedOn: date,
  cause: z.enum(['non-payment', 'bounced-cheque', 'missed-readings', ...SUSPENDING_CAUSES]).default('non-payment'),
});

const adopted = accountAdopted({
  customerClass: z.enum(CUSTOMER_CLASSES),
  billingMonths: billingMonths.default(1),
  suspensions: z
    .array(earlierSuspension)
    .max(48)
    .optional()
    .describe('Suspensions that have ended, and count as the first of a repeat (20.4.1)'),
});

export const accountEvents = {
  'co.bill.issued': checked(billIssued, 'interestIncluded', 'must not exceed amount', (bill) =>
    decimal(bill.interestIncluded ?? 0).lte(bill.amount),
  ),
  'co.bill.delivered': eventType('system', ['Factura entregada', 'Bill delivered'], { billId }),
  'co.payment.received': eventType('system', ['Pago recibido', 'Payment received'], {
    paymentId,
    amount: positive,
    billId: billId.optional().describe('The bill that the customer paid. Without one, the oldest'),
  }),
  'co.payment.reversed': eventType('system', ['Pago reversado', 'Payment reversed'], {
    paymentId,
    bouncedCheque: z.boolean().default(false),
  }),
  ...withPrefix('co', ledgerEvents),
  'co.account.adopted': adopted,
  'co.account.closed': accountClosed,
  'co.balance.stated': balanceStated,
  'co.restoration.quoted': eventType(
    'system',
    ['Se informó al cliente cuánto pagar hoy', 'The customer was told what to pay today'],
    {},
  ),

  ...claimEvents,
  ...appealEvents,
  ...anomalyOutcomes,

  'co.hold.placed': holdPlaced,
  'co.hold.lifted': holdLifted,
  'co.protection.granted': protectionGranted,
  'co.protection.ended': protectionEnded,

  'co.cause.found': eventType('field', ['Registrar una causal', 'Record a cause'], {
    causeId: identifier,
    cause: z.enum(Object.keys(REPORTED_CAUSES) as [ReportedCause]),
    dangerous: z.boolean().optional().describe('It endangers people or the network, so no notice comes first'),
    caseId: caseId.optional().describe('The investigation of unregistered energy whose outcome decides it'),
  }),
  'co.cause.notified': eventType(
    'field',
    ['Registrar la notificación de la decisión de suspender', 'Record notice of the decision to suspend'],
    { causeId: identifier },
  ),
  'co.cause.removed': eventType('field', ['Registrar que cesó una causal', 'Record that a cause is gone'], {
    causeId: identifier,
  }),
  'co.reading.missed': eventType('system', ['Lectura fallida', 'Reading missed'], {
    period: month.optional().describe("The billing period's last month. Without one, that of the event"),
    customerAtFault: z.boolean().default(true),
  }),
  'co.reading.taken': eventType('system', ['Lectura tomada', 'Reading taken'], {}),
  'co.reading.notified': eventType(
    'field',
    ['Registrar el aviso de falta de lectura', 'Record the notice of missed readings'],
    {},
  ),
  'co.meter.relocated': eventType(
    'field',
    ['Registrar el traslado del medidor', 'Record that the meter was moved'],
    {},
  ),
  'co.self-reconnection.found': eventType('field', ['Registrar una autorreconexión', 'Record a self-reconnection'], {}),

  'co.order.executed': eventType('field', ['Registrar una orden ejecutada', 'Record an order as carried out'], {
    kind: z.enum(FIELD_ORDERS),
    restorationFee: quantity
      .optional()
      .describe("For a suspension or cut: this connection's fee, if not the general one"),
    meterRemoved: z.boolean().optional().describe('For a cut. Taken as true if left out'),
  }),
  'co.order.failed': eventType('field', ['Registrar una orden fallida', 'Record an order as failed'], {
    kind: z.enum(FIELD_ORDERS),
    customerAtFault: z.boolean().default(false),
  }),
  'co.installation.verified': eventType(
    'field',
    ['Registrar la instalación verificada', 'Record the installation as verified'],
    {},
  ),
  'co.meter.claimed': eventType(
    'field',
    ['Registrar que el cliente pidió su medidor', 'Record that the customer claimed the meter'],
    {},
  ),

  'co.cut.decided': eventType('staff', ['Decidir el corte', 'Decide the cut'], {}),
  'co.cut.notified': eventType('field', ['Registrar la notificación del corte', 'Record notice of the cut'], {}),

  'co.voluntary-suspension.requested': checked(
    eventType('staff', ['Solicitar suspensión de común acuerdo', 'Request a suspension by agreement'], {
      from: date,
      to: date.describe('The last day without supply'),
      ...byAgreement,
    }),
    'to',
    'must not be before from',
    ({ from, to }) => to >= from,
  ),
  'co.voluntary-suspension.extended': eventType(
    'staff',
    ['Prorrogar la suspensión de común acuerdo', 'Extend a suspension by agreement'],
    { to: date },
  ),
  'co.voluntary-suspension.ended': eventType(
    'staff',
    ['Terminar la suspensión de común acuerdo', 'End a suspension by agreement'],
    {},
  ),
  'co.termination.requested': eventType(
    'staff',
    ['Solicitar la terminación del contrato', 'Request the end of the contract'],
    {
      requestId: identifier.describe('To take the request back, give this as the causeId of co.cause.removed'),
      from: date,
      ...byAgreement,
    },
  ),
};

export type AccountEvent = EventOf<typeof accountEvents>;
