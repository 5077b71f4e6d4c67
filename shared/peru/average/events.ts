import { z } from 'zod';
import { month, positive, quantity } from '../../fields.ts';
import { eventType, type EventOf } from '../../process.ts';
import { registerDigits } from '../schemas.ts';

/** What the average is worked out from. Any one event of a run of averages may bring it. */
const basis = {
  previousKwh: z.array(quantity).min(1).max(120).optional().describe('Valid months before the averages, oldest first'),
  sameSeasonKwh: z.array(quantity).min(1).max(120).optional().describe('For a seasonal supply'),
  contractedKw: positive.optional().describe('Where there is no history'),
};

export const averageEvents = {
  'pe.average.billed': eventType('system', ['Recibo emitido por promedio', 'Bill issued by average'], {
    month,
    kwh: quantity,
    accessDenied: z.boolean().describe('There is proof that the meter could not be reached'),
    ...basis,
  }),
  'pe.average.notice-delivered': eventType(
    'field',
    ['Aviso de corte para lectura entregado', 'Notice of a cut for reading delivered'],
    {},
  ),
  'pe.average.cut-executed': eventType('field', ['Corte para lectura ejecutado', 'Cut for reading carried out'], {}),
  'pe.average.cut-failed': eventType('field', ['Corte para lectura fallido', 'Cut for reading failed'], {}),
  'pe.average.reconnected': eventType(
    'field',
    ['Suministro reconectado tras la lectura', 'Supply reconnected after the reading'],
    {},
  ),
  'pe.average.meter-read': eventType('field', ['Lectura real tras los promedios', 'Real reading after averages'], {
    reading: quantity,
    lastReading: quantity.describe('The real reading before the averages'),
    averagedBills: z.int().min(1).max(120).describe('How many bills by average lie between the two readings'),
    tariff: quantity.describe('Soles per kWh on the settlement date'),
    factor: positive.optional(),
    digits: registerDigits,
    ...basis,
  }),
};

export type AverageEvent = EventOf<typeof averageEvents>;
