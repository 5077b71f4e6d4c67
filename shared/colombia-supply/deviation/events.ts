import { z } from 'zod';
import { identifier, positive, quantity } from '../../fields.ts';
import { checked, eventType, type EventOf } from '../../process.ts';
import { billingMonths, deviationFields } from '../consumption-fields.ts';

const billId = identifier.describe('The bill that will carry this period');

const explained = eventType('field', ['Causa de la desviación establecida', 'Cause of the deviation established'], {
  billId,
  cause: z.enum(['real-consumption', 'reading-error', 'meter-fault']),
  kwh: quantity.optional().describe("The period's true consumption, if the reading was not right"),
  intentProved: z.boolean().default(false),
});

export const deviationEvents = {
  'co.consumption.measured': eventType(
    'system',
    ['Consumo medido, por revisar', 'Consumption measured, to be checked'],
    {
      billId,
      tariff: positive.describe('Pesos per kWh in this period'),
      ...deviationFields,
      billingMonths: billingMonths.default(1),
    },
  ),
  'co.deviation.explained': checked(
    explained,
    'kwh',
    'must be given if, and only if, the reading was not right',
    ({ cause, kwh }) => (cause === 'real-consumption') === (kwh === undefined),
  ),
};

export type DeviationEvent = EventOf<typeof deviationEvents>;
