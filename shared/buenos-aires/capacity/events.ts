import { date } from '../../fields.ts';
import { checked, eventType, type EventOf } from '../../process.ts';
import { months, period, isInOrder } from '../contract-fields.ts';
import { byDemandBand, capacityCategory } from '../schemas.ts';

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
