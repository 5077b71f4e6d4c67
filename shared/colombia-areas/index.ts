import type { Regime } from '../process.ts';
import { chargesChart } from './chart.ts';
import { areaEvents } from './events.ts';
import { areaRules } from './rules.ts';
import { areaWords } from './words.ts';
import { calculationRules } from './calculation-rules.ts';
import { areaLetters } from './letters.ts';
import { areaMembers } from './members.ts';

export const colombiaAreas: Regime = {
  name: 'colombia-areas',
  country: 'CO',
  title: ['Colombia: áreas de distribución', 'Colombia: distribution areas'],
  processes: [
    {
      name: 'co-area',
      title: ['Área de distribución', 'Distribution area'],
      workflow: 'colombiaArea',
      events: areaEvents,
      words: areaWords,
      letters: areaLetters,
      charts: [1, 2, 3].map(chargesChart),
    },
  ],
  rules: [areaMembers, ...Object.values(areaRules), ...Object.values(calculationRules)],
};
