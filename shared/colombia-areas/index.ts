import type { Regime } from '../process.ts';

export const colombiaAreas: Regime = {
  name: 'colombia-areas',
  country: 'CO',
  title: ['Colombia: áreas de distribución', 'Colombia: distribution areas'],
  processes: [],
  rules: [],
};
