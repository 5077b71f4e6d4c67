import { z } from 'zod';
import { identifier } from '../../../fields.ts';
import type { EventOf } from '../../../process.ts';
import { factsOf } from '../events.ts';
import { worksWords } from './words.ts';

const fact = factsOf(worksWords.steps);
const file = { caseId: identifier };

export const worksEvents = {
  'co.works.required': fact('field', 'co.works.required', file),
  'co.works.closed': fact('field', 'co.works.closed', { ...file, outcome: z.enum(['completed', 'waived']) }),
};
export type WorksEvent = EventOf<typeof worksEvents>;
