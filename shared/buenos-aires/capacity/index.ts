import type { Process } from '../../process.ts';
import { capacityEvents } from './events.ts';
import { capacityLetters } from './letters.ts';
import { capacityWords } from './words.ts';

export const capacityProcess: Process = {
  name: 'ar-capacity',
  title: ['Capacidad de suministro', 'Contracted capacity'],
  workflow: 'buenosAiresCapacity',
  events: capacityEvents,
  readsSchedules: true,
  words: capacityWords,
  letters: capacityLetters,
};
