import { z } from 'zod';
import { quantity } from '../../fields.ts';
import { checked, eventType, type EventOf } from '../../process.ts';
import { REGULAR_CATEGORIES, REVIEWED_CATEGORIES } from '../categories.ts';
import { period, months, isInOrder } from '../contract-fields.ts';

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
