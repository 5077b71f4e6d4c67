import { date, identifier } from '../../fields.ts';
import { eventType, type EventOf } from '../../process.ts';

export const revisionEvents = {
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
export type RevisionEvent = EventOf<typeof revisionEvents>;
