import { z } from 'zod';
import { billMonths } from '../../shared/buenos-aires/billed-supply.ts';
import type { Category } from '../../shared/buenos-aires/categories.ts';
import { subanexo } from '../../shared/buenos-aires/clauses.ts';
import { classRules as rules } from '../../shared/buenos-aires/tariff-rules.ts';
import { decimal, sum } from '../../shared/decimal.ts';
import { date, positive, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { addMonths } from '../../shared/time.ts';
import { calculation, NEWEST, type Worksheet } from '../calculation.ts';
import { generalCategory, testSeasonal, yearsKwh } from './seasonal.ts';

const supply = z.strictObject({
  on: date.default(NEWEST),
  demandKw: quantity,
  voltageKv: positive,
  use: z.enum(['residential', 'general', 'public-lighting']).optional(),
  /** Fed from a medium-voltage line, directly or by a transformer, and not from the town's low-voltage network. */
  rural: z.boolean().optional(),
  wheeling: z.boolean().optional(),
  /** For a customer supplied at the takeover whose meter limits it. */
  transition: z.strictObject({ takeoverOn: date, newMeterBilledFrom: date.optional() }).optional(),
  practice: z.strictObject({ professionals: z.int().min(1), employees: z.int().min(0) }).optional(),
  homeWork: z.strictObject({ machinesKw: z.array(quantity).max(100), openToPublic: z.boolean() }).optional(),
  shop: z.strictObject({ installedKw: quantity, dwellingKw: quantity }).optional(),
  kwh: yearsKwh.optional(),
  months: billMonths.optional(),
  /** What a general supply with no history expects to use. */
  monthlyKwh: quantity.optional(),
});
type Supply = z.output<typeof supply>;

const preamble = rules.transitionMonths.clause;

function voltageLevel({ voltageKv, on }: Supply, sheet: Worksheet): 'BT' | 'MT' | 'AT' {
  const medium = sheet.rule(rules.mediumVoltageFromKv, on);
  const high = sheet.rule(rules.highVoltageFromKv, on);
  const kv = decimal(voltageKv);
  return sheet.step(
    'voltage',
    'BT < medium ≤ MT < high ≤ AT',
    { voltageKv, medium, high },
    kv.lt(medium) ? 'BT' : kv.lt(high) ? 'MT' : 'AT',
    preamble,
  );
}

function inTransition({ transition, on }: Supply, sheet: Worksheet): boolean {
  if (!transition) return false;
  if (on === NEWEST) refuse('on', 'is required with transition');
  const { takeoverOn, newMeterBilledFrom } = transition;
  if (on < takeoverOn) refuse('on', 'must not be before transition.takeoverOn');
  const lastDay = addMonths(takeoverOn, sheet.rule(rules.transitionMonths, on));
  const widened = on <= lastDay && (!newMeterBilledFrom || on < newMeterBilledFrom);
  return sheet.step(
    'transitional',
    'on ≤ lastDay, and before the new meter is billed',
    { on, lastDay, ...transition },
    widened,
    preamble,
  );
}

function demandSize({ demandKw, on }: Supply, transitional: boolean, sheet: Worksheet): 'small' | 'medium' | 'large' {
  const medium = sheet.rule(transitional ? rules.transitionMediumFromKw : rules.mediumFromKw, on);
  const large = sheet.rule(transitional ? rules.transitionLargeFromKw : rules.largeFromKw, on);
  const kw = decimal(demandKw);
  return sheet.step(
    'demand',
    'small below medium; large from large',
    { demandKw, medium, large },
    kw.lt(medium) ? 'small' : kw.lt(large) ? 'medium' : 'large',
    preamble,
  );
}

/** A home stays residential while the work done in it keeps within 4.1. */
function staysResidential({ practice, homeWork, shop, on }: Supply, sheet: Worksheet): boolean {
  if (!practice && !homeWork && !shop) return true;
  const smallPractice =
    !practice ||
    (practice.professionals <= sheet.rule(rules.homeProfessionals, on) &&
      practice.employees <= sheet.rule(rules.homeEmployees, on));
  const lightWork =
    !homeWork ||
    (!homeWork.openToPublic &&
      homeWork.machinesKw.every((kw) => decimal(kw).lte(sheet.rule(rules.homeMachineKw, on))) &&
      sum(homeWork.machinesKw).lte(sheet.rule(rules.homeMachinesKw, on)));
  const smallShop = !shop || decimal(shop.installedKw).lt(shop.dwellingKw);
  return sheet.step(
    'residential',
    'all of them',
    { smallPractice, lightWork, smallShop },
    smallPractice && lightWork && smallShop,
    subanexo('4.1'),
  );
}

function smallCategory(input: Supply, sheet: Worksheet): Category {
  const { kwh, months, monthlyKwh, on } = input;
  const use = input.use ?? refuse('use', 'is required for a small demand');
  if (use === 'public-lighting') return 'T1AP';
  const residential = use === 'residential' && staysResidential(input, sheet);
  if (kwh) return testSeasonal(residential, kwh, months, on, sheet).category;
  if (residential) return 'T1R';
  return generalCategory(
    decimal(monthlyKwh ?? refuse('monthlyKwh', 'is required for general use with no kwh')),
    on,
    sheet,
  );
}

export const classify = calculation({
  title: ['Encuadramiento tarifario de un suministro', "A supply's tariff category"],
  input: supply,
  example: { demandKw: '4', voltageKv: '0.22', use: 'residential' },
  run(input, sheet) {
    const voltage = voltageLevel(input, sheet);
    const transitional = inTransition(input, sheet);
    const demand = demandSize(input, transitional, sheet);

    function place(): [Category, string] {
      if (input.wheeling) return [`T5${voltage}`, 'art. 26'];
      if (input.rural) {
        if (voltage === 'AT') refuse('rural', 'does not apply at high voltage');
        if (demand === 'small' || decimal(input.demandKw).lte(sheet.rule(rules.ruralUpToKw, input.on)))
          return ['T4', 'art. 23'];
      }
      if (demand === 'small') return [smallCategory(input, sheet), 'art. 4'];
      if (demand === 'large') return [`T3${voltage}`, 'art. 14'];
      if (voltage === 'AT')
        refuse('voltageKv', 'T2 has no high-voltage prices: give the optimal level for this supply (art. 5)');
      return [`T2${voltage}`, 'art. 5'];
    }

    const [category, article] = place();
    sheet.step(
      'category',
      'by demand, voltage and use',
      { demand, voltage, use: input.use ?? null },
      category,
      subanexo(article),
    );
    return { category, demand, voltage, transitional };
  },
});
