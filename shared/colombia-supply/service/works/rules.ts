import { term } from '../rules.ts';

export const worksRules = {
  worksDays: term('works.days', 30, '9.20', 'Días para ejecutar las obras', 'Days to do required works'),
};
