import { z } from 'zod';
import { contract } from '../../shared/colombia-supply/rules.ts';
import { qualityFields } from '../../shared/colombia-supply/service/disturbance/fields.ts';
import { qualityLimits } from '../../shared/colombia-supply/service/disturbance/tables.ts';
import { decimal, type DecimalText } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { rowFor, rulesDate } from './lookup.ts';

type QualityCheck = {
  indicator: 'tdd' | 'harmonic' | 'unbalance' | 'power-factor' | 'pst' | 'plt';
  order?: number;
  value: DecimalText;
  limit: DecimalText;
};

export const powerQuality = calculation({
  title: ['Calidad de la potencia frente a sus límites', 'Power quality against its limits'],
  input: z.strictObject({ ...qualityFields, on: rulesDate }),
  example: { shortCircuitRatio: '35', tddPercent: '9.1', harmonics: [{ order: 5, percent: '6' }], powerFactor: '0.93' },
  run({ shortCircuitRatio, tddPercent, harmonics = [], on, ...measured }, sheet) {
    const checks: QualityCheck[] = [];
    if (tddPercent !== undefined || harmonics.length) {
      const ratio = shortCircuitRatio ?? refuse('shortCircuitRatio', 'is required to judge distortion');
      const { fromOrders, rows } = sheet.rule(qualityLimits.distortion, on);
      const open = rows.filter(({ fromRatio, exclusive }) => !(exclusive && decimal(ratio).eq(fromRatio)));
      const row = rowFor(open, ({ fromRatio }) => fromRatio, ratio, 'shortCircuitRatio');
      if (tddPercent !== undefined) checks.push({ indicator: 'tdd', value: tddPercent, limit: row.tdd });
      for (const { order, percent } of harmonics) {
        const column = fromOrders.findLastIndex((from) => order >= from);
        const limit = (order % 2 ? row.odd : row.even)[column] ?? refuse('harmonics', `order ${order} has no limit`);
        checks.push({ indicator: 'harmonic', order, value: percent, limit });
      }
    }
    for (const [indicator, value, rule] of [
      ['unbalance', measured.unbalancePercent, qualityLimits.unbalance],
      ['power-factor', measured.powerFactor, qualityLimits.powerFactor],
      ['pst', measured.pst, qualityLimits.pst],
      ['plt', measured.plt, qualityLimits.plt],
    ] as const) {
      if (value !== undefined) checks.push({ indicator, value, limit: sheet.rule(rule, on) });
    }
    if (!checks.length) refuse('input', 'must hold at least one measurement');

    const breaches = checks.filter(({ indicator, ...check }) => {
      const isFloor = indicator === 'power-factor';
      const isOut = isFloor ? decimal(check.value).lt(check.limit) : decimal(check.value).gt(check.limit);
      return sheet.step(indicator, isFloor ? 'value < limit' : 'value > limit', check, isOut, contract('13.1'));
    });
    return { compliant: !breaches.length, breaches };
  },
});
