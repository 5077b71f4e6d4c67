import { z } from 'zod';
import { date, identifier, positive } from '../../fields.ts';
import { eventType, type EventOf } from '../../process.ts';
import { months } from '../contract-fields.ts';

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
