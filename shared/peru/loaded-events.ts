// What is loaded once for all cases. No workflow is sent these: a case looks up what it needs.
import { date, month, positive, quantity } from '../fields.ts';
import { eventType, type EventOf, type EventTypes } from '../process.ts';
import { CONSUMPTION_BILLED, RATES_PUBLISHED, RATES_SUBJECT, TARIFF_PUBLISHED } from './loaded.ts';
import { tariffOption } from './schemas.ts';

export const loadedEvents = {
  [RATES_PUBLISHED]: {
    ...eventType('system', ['Tasas TAMN y TIPMN de una fecha', 'TAMN and TIPMN of a date'], {
      tamn: quantity.describe('Percent a year'),
      tipmn: quantity.describe('Percent a year'),
    }),
    subjects: [RATES_SUBJECT],
    holdsFromTime: true,
  },
  [TARIFF_PUBLISHED]: {
    ...eventType('system', ['Tarifa de una opción, desde una fecha', "An option's tariff, from a date"], {
      tariff: positive.describe('Soles per kWh. The subject is the tariff option, such as BT5B'),
    }),
    holdsFromTime: true,
  },
  [CONSUMPTION_BILLED]: eventType('system', ['Consumo mensual facturado', "A month's consumption as billed"], {
    month,
    kwh: quantity,
    tariffOption: tariffOption.optional(),
    dueOn: date.optional(),
    paidOn: date.optional(),
  }),
} satisfies EventTypes;

export type LoadedEvent<Type extends keyof typeof loadedEvents> = Extract<EventOf<typeof loadedEvents>, { type: Type }>;
