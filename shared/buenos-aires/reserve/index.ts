import type { Process } from '../../process.ts';
import { reserveEvents } from './events.ts';
import { reserveWords } from './words.ts';

export const reserveProcess: Process = {
  name: 'ar-reserve',
  title: ['Suministro de reserva', 'Reserve supply'],
  workflow: 'buenosAiresReserve',
  events: reserveEvents,
  keyField: 'requestId',
  words: reserveWords,
};
