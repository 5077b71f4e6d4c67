import type { Process } from '../../../process.ts';
import { retailerChangeEvents } from './events.ts';
import { retailerChangeLetters } from './letters.ts';
import { retailerChangeWords } from './words.ts';

export const retailerChangeProcess: Process = {
  name: 'co-retailer-change',
  title: ['Cambio de comercializador', 'Change of retailer'],
  workflow: 'colombiaRetailerChange',
  keyField: 'requestId',
  events: retailerChangeEvents,
  words: retailerChangeWords,
  letters: retailerChangeLetters,
};
