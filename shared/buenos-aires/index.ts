import type { Regime } from '../process.ts';
import { tariffRules } from './tariff-rules.ts';

export const buenosAires: Regime = {
  name: 'buenos-aires',
  country: 'AR',
  title: ['Buenos Aires: régimen tarifario', 'Buenos Aires: the tariff regime'],
  processes: [],
  rules: [...tariffRules],
};
