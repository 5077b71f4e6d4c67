import type { Process } from '../../process.ts';
import { approvalEvents, capacityEvents, reserveEvents, seasonalEvents } from './events.ts';
import { capacityLetters, seasonalLetters } from './letters.ts';
import { approvalWords, capacityWords, reserveWords, seasonalWords } from './words.ts';

export { contractRules } from './rules.ts';

export const contractProcesses: Process[] = [
  {
    name: 'ar-capacity',
    title: ['Capacidad de suministro', 'Contracted capacity'],
    workflow: 'buenosAiresCapacity',
    events: capacityEvents,
    words: capacityWords,
    letters: capacityLetters,
  },
  {
    name: 'ar-reserve',
    title: ['Suministro de reserva', 'Reserve supply'],
    workflow: 'buenosAiresReserve',
    events: reserveEvents,
    keyField: 'requestId',
    words: reserveWords,
  },
  {
    name: 'ar-seasonal',
    title: ['Revisión estacional', 'Seasonal review'],
    workflow: 'buenosAiresSeasonal',
    events: seasonalEvents,
    words: seasonalWords,
    letters: seasonalLetters,
  },
  {
    name: 'ar-revision',
    title: ['Aprobación de un cuadro tarifario', 'Approval of a schedule'],
    workflow: 'buenosAiresRevision',
    events: approvalEvents,
    keyField: 'revisionId',
    words: approvalWords,
  },
];
