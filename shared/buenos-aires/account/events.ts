import { z } from 'zod';
import { accountAdopted } from '../../accounts/adoption.ts';
import { accountClosed, balanceStated, cycle, ledgerEvents } from '../../accounts/events.ts';
import { billNumber, date, fraction, identifier, positive } from '../../fields.ts';
import { holdLifted, holdPlaced, protectionEnded, protectionGranted } from '../../hold-events.ts';
import { eventType, withPrefix, type EventOf } from '../../process.ts';

const kind = z.enum(['suspension', 'reconnection']);
const notice = z.enum(['low-power-factor', 'very-low-power-factor', 'excess-demand']);

export const accountEvents = {
  'ar.bill.issued': eventType('system', ['Factura de suministro emitida', 'Supply bill issued'], {
    billId: billNumber,
    amount: positive.describe("The period's new charges, without any earlier balance or punitive interest"),
    dueOn: date.describe('As printed'),
    cycle,
  }),
  'ar.interest-bill.presented': eventType('system', ['Factura de intereses presentada', 'Interest bill presented'], {
    billId: billNumber,
    amount: positive,
  }),
  'ar.payment.received': eventType('system', ['Pago acreditado', 'Payment received'], {
    paymentId: identifier,
    amount: positive,
  }),
  'ar.payment.reversed': eventType('system', ['Pago revertido', 'Payment reversed'], { paymentId: identifier }),
  ...withPrefix('ar', ledgerEvents),
  'ar.account.adopted': accountAdopted({}),
  'ar.account.closed': accountClosed,
  'ar.balance.stated': balanceStated,

  'ar.hold.placed': holdPlaced,
  'ar.hold.lifted': holdLifted,
  'ar.protection.granted': protectionGranted,
  'ar.protection.ended': protectionEnded,

  'ar.power-factor.measured': eventType('field', ['Registrar el factor de potencia', 'Record the power factor'], {
    tariff: z.enum(['T1', 'T2', 'T3', 'T4']).describe('For T5, the tariff of a customer of like demand (art. 26)'),
    powerFactor: fraction.describe('Inductive'),
  }),
  'ar.power-factor.corrected': eventType(
    'field',
    ['Registrar la adecuación de las instalaciones', 'Record that the installation was corrected'],
    {},
  ),
  'ar.harmful-excess.found': eventType(
    'staff',
    ['Declarar perjudicial un exceso de demanda', 'Declare an excess of demand harmful'],
    {},
  ),
  'ar.harmful-excess.ended': eventType(
    'staff',
    ['Registrar que cesó el exceso perjudicial', 'Record that the harmful excess is over'],
    {},
  ),
  'ar.notice.delivered': eventType('field', ['Registrar una notificación', 'Record a notice as given'], {
    kind: notice,
  }),
  'ar.order.executed': eventType('field', ['Registrar una orden ejecutada', 'Record an order as carried out'], {
    kind,
  }),
  'ar.order.failed': eventType('field', ['Registrar una orden fallida', 'Record an order as failed'], { kind }),
};

export type AccountEvent = EventOf<typeof accountEvents>;
export type Notice = z.output<typeof notice>;
