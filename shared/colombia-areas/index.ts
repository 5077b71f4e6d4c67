import type { Regime } from '../process.ts';
import { calculationRules } from './calculation-rules.ts';
import { areaMembers } from './members.ts';

export const colombiaAreas: Regime = {
  name: 'colombia-areas',
  country: 'CO',
  title: ['Colombia: áreas de distribución', 'Colombia: distribution areas'],
  processes: [],
  rules: [areaMembers, ...Object.values(calculationRules)],
};
