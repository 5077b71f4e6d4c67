import type { Process } from '../../process.ts';
import { MONEY_EVENTS } from './books.ts';
import { appealEvents, claimEvents } from './events.ts';
import { claimLetters } from './letters.ts';
import { claimWords } from './words.ts';

const clause27 = { workflow: 'colombiaClaim', recalls: MONEY_EVENTS, words: claimWords, letters: claimLetters };

export const claimProcesses: Process[] = [
  {
    name: 'co-claim',
    title: ['Petición o reclamo', 'Petition or claim'],
    keyField: 'claimId',
    events: claimEvents,
    ...clause27,
  },
  {
    name: 'co-appeal',
    title: ['Recurso contra una suspensión o un corte', 'Appeal against a suspension or cut'],
    keyField: 'appealId',
    events: appealEvents,
    ...clause27,
  },
];
