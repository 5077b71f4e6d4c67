import { z } from 'zod';
import { tariffOf, type Category } from '../../shared/buenos-aires/categories.ts';
import { category } from '../../shared/buenos-aires/schemas.ts';
import { classRules, powerFactorRules, type PowerFactorRules } from '../../shared/buenos-aires/tariff-rules.ts';
import { Decimal, decimal, type Amount } from '../../shared/decimal.ts';
import { date, fraction, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, NEWEST, type Worksheet } from '../calculation.ts';
import { percentOf } from './pricing.ts';

/** A wheeling customer has the duties of a supplied one of the same demand (art. 26). */
export function powerFactorRulesFor(
  category: Category,
  demandKw: Amount | undefined,
  on: LocalDate,
  sheet: Worksheet,
): PowerFactorRules {
  const tariff = tariffOf(category);
  if (tariff !== 'T5') return powerFactorRules[tariff];
  const kw = decimal(demandKw ?? refuse('demandKw', 'is required for T5, whose duties depend on its demand'));
  if (kw.gte(sheet.rule(classRules.largeFromKw, on))) return powerFactorRules.T3;
  return kw.gte(sheet.rule(classRules.mediumFromKw, on)) ? powerFactorRules.T2 : powerFactorRules.T1;
}

export function excessKvarh(
  kwh: Amount,
  kvarh: Amount,
  rules: PowerFactorRules,
  on: LocalDate,
  sheet: Worksheet,
): Decimal {
  const freePercent = sheet.rule(rules.freePercent, on);
  const excess = Decimal.max(0, decimal(kvarh).minus(percentOf(kwh, freePercent)));
  return sheet.step(
    'excessKvarh',
    'max(0, kvarh − kwh × freePercent / 100)',
    { kwh, kvarh, freePercent },
    excess,
    rules.freePercent.clause,
  );
}

export const powerFactor = calculation({
  title: ['Factor de potencia y sus límites', 'Power factor and its limits'],
  input: z.strictObject({
    category,
    on: date.optional(),
    demandKw: quantity.optional(),
    /** An instantaneous measurement, in place of a period's `kwh` and `kvarh`. */
    powerFactor: fraction.optional(),
    kwh: quantity.optional(),
    kvarh: quantity.optional(),
  }),
  example: { category: 'T3BT', kwh: '40000', kvarh: '30000' },
  run({ category, on = NEWEST, demandKw, powerFactor, kwh, kvarh }, sheet) {
    if (kwh && !kvarh) refuse('kvarh', 'is required with kwh');
    if (kvarh && !kwh) refuse('kwh', 'is required with kvarh');
    if (powerFactor && kwh) refuse('powerFactor', 'cannot be given with kwh and kvarh');
    const rules = powerFactorRulesFor(category, demandKw, on, sheet);
    const { clause } = rules.limit;
    const limit = sheet.rule(rules.limit, on);
    const floor = sheet.rule(rules.floor, on);

    // A supply that drew nothing has no power factor.
    let factor = powerFactor ? decimal(powerFactor) : null;
    if (kwh && kvarh && !decimal(kwh).plus(kvarh).isZero()) {
      factor = sheet.step(
        'powerFactor',
        'kwh / √(kwh² + kvarh²)',
        { kwh, kvarh },
        decimal(kwh).div(Decimal.hypot(kwh, kvarh)),
        clause,
      );
    }
    return {
      // Cut short, so that a factor just under a limit is never shown as reaching it.
      powerFactor: factor?.toDecimalPlaces(4, Decimal.ROUND_DOWN).toString() ?? null,
      limit,
      floor,
      noticeDays: sheet.rule(rules.noticeDays, on),
      low: sheet.step('low', 'factor < limit', { factor, limit }, factor?.lt(limit) ?? false, clause),
      belowFloor: sheet.step('belowFloor', 'factor < floor', { factor, floor }, factor?.lt(floor) ?? false, clause),
      excessKvarh: kwh && kvarh ? excessKvarh(kwh, kvarh, rules, on, sheet).toString() : null,
      clause,
    };
  },
});
