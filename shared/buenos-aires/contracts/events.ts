import { z } from 'zod';
import { date, identifier, positive, quantity } from '../../fields.ts';
import { checked, eventType, type EventOf } from '../../process.ts';
import { REGULAR_CATEGORIES, REVIEWED_CATEGORIES } from '../categories.ts';
import { byDemandBand, capacityCategory } from '../schemas.ts';

const months = z.int().min(1).max(120);
const period = { from: date, to: date.describe('Not included') };
const isInOrder = ({ from, to }: { from: string; to: string }): boolean => from < to;
const capacityKw = byDemandBand.refine(
  ({ peak, offPeak }) => /[1-9]/.test(peak + offPeak),
  'must be more than zero in some band',
);

export const capacityEvents = {
  'ar.capacity.agreed': eventType(
    'field',
    ['Servicio habilitado con capacidad convenida', 'Service began, with capacity agreed'],
    { category: capacityCategory, capacityKw, trialMonths: months.optional() },
  ),
  'ar.capacity.trial-granted': eventType('staff', ['Otorgar un plazo de prueba', 'Grant a trial'], {
    trialMonths: months,
  }),
  'ar.capacity.fixed': eventType('field', ['Capacidad fijada tras la prueba', 'Capacity fixed after the trial'], {
    capacityKw,
  }),
  'ar.capacity.change-requested': eventType(
    'field',
    ['Pedido escrito de otra capacidad', 'Written request for another capacity'],
    { capacityKw },
  ),
  'ar.capacity.made-available': eventType(
    'field',
    ['Mayor capacidad puesta a disposición', 'Greater capacity made available'],
    {},
  ),
  'ar.capacity.given-up': eventType(
    'field',
    ['Renuncia escrita a toda la capacidad', 'All capacity given up in writing'],
    {},
  ),
  'ar.capacity.request-withdrawn': eventType(
    'field',
    ['El cliente retira su pedido', 'The customer withdraws the request'],
    {},
  ),
  'ar.capacity.disconnected': eventType('field', ['Servicio dado de baja', 'Service ended'], {}),
  'ar.capacity.reconnection-requested': eventType('field', ['Pedido de reconexión', 'Reconnection requested'], {
    on: date,
  }),
  'ar.capacity.reconnection-paid': eventType(
    'field',
    ['Capacidad pagada para reconectar', 'Capacity paid for reconnection'],
    {},
  ),
  'ar.capacity.demand-recorded': checked(
    eventType('system', ['Demanda registrada en un período', 'Demand registered in a period'], {
      ...period,
      registeredKw: byDemandBand,
    }),
    'to',
    'must be after from',
    isInOrder,
  ),
};
export type CapacityEvent = EventOf<typeof capacityEvents>;

export const reserveEvents = {
  'ar.reserve.requested': eventType('field', ['Pedido de suministro de reserva', 'Reserve supply requested'], {
    requestId: identifier,
    ground: z.enum(['own-generation', 'auxiliary-feed']),
  }),
  'ar.reserve.agreed': eventType(
    'field',
    ['Suministro de reserva convenido o renovado', 'Reserve supply agreed or renewed'],
    { requestId: identifier, kw: positive, startsOn: date, months },
  ),
};
export type ReserveEvent = EventOf<typeof reserveEvents>;

export const seasonalEvents = {
  'ar.consumption.billed': checked(
    eventType('system', ['Consumo facturado en tarifa 1', 'Use billed under tariff 1'], {
      category: z.enum(REVIEWED_CATEGORIES),
      ...period,
      months: months.max(12).optional(),
      kwh: quantity,
    }),
    'to',
    'must be after from',
    isInOrder,
  ),
  'ar.reclassification.requested': eventType(
    'field',
    ['Pedido escrito de dejar la tarifa estacional', 'Written request to leave the seasonal tariff'],
    { category: z.enum(REGULAR_CATEGORIES) },
  ),
};
export type SeasonalEvent = EventOf<typeof seasonalEvents>;

export const approvalEvents = {
  'ar.revision.due': eventType(
    'field',
    ['Corresponde recalcular el cuadro tarifario', 'The schedule is due for recalculation'],
    { revisionId: identifier },
  ),
  'ar.revision.approved': eventType('field', ['Cuadro tarifario aprobado', 'Schedule approved'], {
    revisionId: identifier,
    validFrom: date,
  }),
};
export type ApprovalEvent = EventOf<typeof approvalEvents>;
