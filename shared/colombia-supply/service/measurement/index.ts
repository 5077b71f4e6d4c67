import type { Process } from '../../../process.ts';
import { measurementEvents } from './events.ts';
import { measurementLetters } from './letters.ts';
import { measurementWords } from './words.ts';

export const measurementProcess: Process = {
  name: 'co-measurement',
  title: ['Medición de calidad de potencia', 'Power quality measurement'],
  workflow: 'colombiaMeasurement',
  keyField: 'requestId',
  events: measurementEvents,
  words: measurementWords,
  letters: measurementLetters,
};
