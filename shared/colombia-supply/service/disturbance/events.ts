import { date, identifier } from '../../../fields.ts';
import type { EventOf } from '../../../process.ts';
import { factsOf } from '../events.ts';
import { qualityFields } from './fields.ts';
import { disturbanceWords } from './words.ts';

const fact = factsOf(disturbanceWords.steps);
const file = { caseId: identifier };

export const disturbanceEvents = {
  'co.disturbance.identified': fact('field', 'co.disturbance.identified', { ...file, ...qualityFields }),
  'co.disturbance.agreed': fact('staff', 'co.disturbance.agreed', { ...file, correctBy: date }),
  'co.disturbance.corrected': fact('field', 'co.disturbance.corrected', file),
  'co.disturbance.disconnected': fact('field', 'co.disturbance.disconnected', file),
  'co.disturbance.reported': fact('staff', 'co.disturbance.reported', file),
  'co.disturbance.reconnected': fact('field', 'co.disturbance.reconnected', file),
};
export type DisturbanceEvent = EventOf<typeof disturbanceEvents>;
