// Holds and protection keep a supply on whatever is owed. Each country's account takes these under its own prefix.
import { z } from 'zod';
import { date, identifier, prose } from './fields.ts';
import { eventType } from './process.ts';

export const holdPlaced = eventType('staff', ['Poner una retención', 'Place a hold'], {
  holdId: identifier,
  reason: prose,
  until: date.optional().describe('Its last day. Without one it lasts until lifted'),
});

export const holdLifted = eventType('staff', ['Levantar una retención', 'Lift a hold'], { holdId: identifier });

export const protectionGranted = eventType('staff', ['Marcar como cliente protegido', 'Mark as a protected customer'], {
  ground: z.enum(['hospital', 'school', 'prison', 'life-support', 'other']),
});

export const protectionEnded = eventType('staff', ['Terminar la protección', 'End the protection'], {});
