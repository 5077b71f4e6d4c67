import { rulesSince, type Rule } from '../../rules.ts';
import { contract, CONTRACT_SINCE } from '../rules.ts';

const { count } = rulesSince(CONTRACT_SINCE);

export const term = (key: string, value: number, clause: string, es: string, en: string): Rule<number> =>
  count(`co.${key}`, value, contract(clause), [es, en]);
