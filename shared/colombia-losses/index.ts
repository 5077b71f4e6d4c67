import type { Regime } from '../process.ts';
import { calculationRules } from './calculation-rules.ts';
import { indexChart } from './chart.ts';
import { planEvents } from './events.ts';
import { planRules } from './rules.ts';
import { planWords } from './words.ts';

export const colombiaLosses: Regime = {
  name: 'colombia-losses',
  country: 'CO',
  title: ['Colombia: planes de reducción de pérdidas', 'Colombia: loss-reduction plans'],
  processes: [
    {
      name: 'co-loss-plan',
      title: ['Plan de reducción de pérdidas', 'Loss-reduction plan'],
      workflow: 'colombiaLossPlan',
      events: planEvents,
      words: planWords,
      charts: [indexChart],
    },
  ],
  rules: [...Object.values(planRules), ...Object.values(calculationRules)],
};
