import { z } from 'zod';
import { consumptionRules as rules } from '../../shared/colombia-supply/consumption-rules.ts';
import { contract } from '../../shared/colombia-supply/rules.ts';
import { quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { rulesDate } from './lookup.ts';
import { estimates, evidence, METHODS, type Method } from './methods.ts';

const SITUATIONS = {
  'no-reading': { clause: '19.4', allowed: METHODS },
  deviation: { clause: '19.4.7.3', allowed: ['own-average'] },
  'technical-fault': { clause: '19.4.7.4', allowed: METHODS.filter((method) => method !== 'own-average') },
  unmetered: { clause: '19.4.8.1', allowed: ['inventory', 'capacity'] },
  'force-majeure': { clause: '19.4.8.2', allowed: ['stratum-average', 'inventory', 'capacity', 'instant-power'] },
  'lasting-force-majeure': { clause: '19.4.8.2', allowed: ['inventory', 'instant-power'] },
  reactive: { clause: '19.4.9', allowed: ['own-average', 'registered-share'] },
} satisfies Record<string, { clause: string; allowed: readonly Method[] }>;

export const estimate = calculation({
  title: ['Consumo estimado', 'Estimated consumption'],
  input: evidence.extend({
    situation: z.enum(Object.keys(SITUATIONS) as (keyof typeof SITUATIONS)[]).default('no-reading'),
    method: z
      .enum(METHODS)
      .optional()
      .describe('Without it, every method with evidence is shown and the greatest is taken'),
    days: z.int().min(1).max(3660),
    billedKwh: quantity.optional(),
    on: rulesDate,
  }),
  example: { customerClass: 'residential', days: 30, stratumKwh: '150', inventoryKw: '2' },
  run({ situation, method, ...basis }, sheet) {
    const { clause } = SITUATIONS[situation];
    const isUnmeteredHome = situation === 'unmetered' && basis.customerClass === 'residential';
    const allowed: readonly Method[] = isUnmeteredHome ? ['stratum-average'] : SITUATIONS[situation].allowed;
    if (method && !allowed.includes(method))
      refuse('method', `must be one that ${clause} allows: ${allowed.join(', ')}`);
    const stratumMonths = isUnmeteredHome ? sheet.rule(rules.averagedMonths, basis.on) : 1;
    const { kwh, ...found } = estimates({ ...basis, stratumMonths }, method ? [method] : allowed, sheet);
    sheet.step('kwh', 'greatest of the methods', found.methods, kwh, contract(clause));
    return { ...found, kwh: String(kwh) };
  },
});
