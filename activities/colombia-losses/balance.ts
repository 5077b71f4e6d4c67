import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-losses/calculation-rules.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { levels } from '../../shared/colombia-losses/schemas.ts';
import { Decimal, decimal, figure, sum, type DecimalText } from '../../shared/decimal.ts';
import { fraction, month } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { monthsFrom, type LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { MONTHS_IN_YEAR, needed, refuseRepeats, rulesOn } from './figures.ts';
import { flowDown, type LevelEnergy } from './levels.ts';

const exampleLevels = [
  { level: 2, fromGridKwh: '1000000', salesKwh: '180000', recognisedLoss: '0.02', flows: [{ toLevel: 1, share: '1' }] },
  { level: 1, salesKwh: '640000', recognisedLoss: '0.1' },
];

const year = z.array(z.strictObject({ month, levels })).length(MONTHS_IN_YEAR, 'must have twelve months');

export interface Balance {
  totalLossesKwh: DecimalText;
  totalIndex: DecimalText;
  level1LossesKwh: DecimalText;
  level1Index: DecimalText;
  level4Excluded: boolean;
}

export const balance = calculation({
  title: ['Balance de energía e índices de pérdidas', 'Energy balance and loss indices'],
  input: z.strictObject({ levels: levels.optional(), months: year.optional(), on: rulesOn }),
  example: { levels: exampleLevels },
  run({ levels, months, on }, sheet): Balance {
    if (levels && months) refuse('months', 'cannot be given together with levels');
    const field = months ? 'months' : 'levels';
    const energy = months
      ? flowOfYear(months, sheet)
      : flowDown(needed(levels, field, 'unless months is given'), field, sheet);

    const { entered, losses: PT, level4Excluded } = wholeSystem(energy, field, on, sheet);
    const FsOR = total(energy, 'toOperators');
    if (entered.lte(FsOR)) refuse(field, 'no energy is left for the market once other operators are served');
    const IPT = sheet.step(
      'IPT',
      'PT / (entered − FsOR)',
      { PT, entered, FsOR },
      PT.div(entered.minus(FsOR)),
      creg172('anexo 4.1.1, 4.2.1'),
    );

    const clause = creg172('anexo 4.1.2, 4.2.2');
    const lowest = energy.filter(({ level }) => level === 1);
    const Ee = total(lowest, 'input');
    const Es = total(lowest, 'output');
    if (Es.gt(Ee)) refuse(field, `more energy leaves level 1 (${figure(Es)} kWh) than enters it (${figure(Ee)} kWh)`);
    if (Ee.isZero()) refuse(field, 'no energy enters level 1');
    const PE = sheet.step('PE', 'Ee − Es at level 1', { Ee, Es }, Ee.minus(Es), clause);
    const level1Index = sheet.step('level1Index', 'PE / Ee', { PE, Ee }, PE.div(Ee), clause);
    return {
      totalLossesKwh: figure(PT),
      totalIndex: figure(IPT),
      level1LossesKwh: figure(PE),
      level1Index: figure(level1Index),
      level4Excluded,
    };
  },
});

export const lossesToDistribute = calculation({
  title: ['Pérdidas del mes a distribuir entre comercializadores', "A month's losses to distribute among retailers"],
  input: z.strictObject({ levels, previousGoal: fraction, on: rulesOn }),
  example: { levels: exampleLevels, previousGoal: '0.17' },
  run(
    { levels, previousGoal, on },
    sheet,
  ): Record<'pathKwh' | 'calculatedKwh' | 'recognisedKwh' | 'lossesKwh', DecimalText> {
    for (const [row, { recognisedLoss }] of levels.entries()) {
      needed(recognisedLoss, `levels[${row}].recognisedLoss`, 'at every level');
    }
    const energy = flowDown(levels, 'levels', sheet);
    const { entered, losses: PTC } = wholeSystem(energy, 'levels', on, sheet);
    const PTS = sheet.step(
      'PTS',
      'previousGoal × entered',
      { previousGoal, entered },
      entered.times(previousGoal),
      creg172('anexo 4.3.1'),
    );
    const byLevel = energy.map(({ input, recognisedLoss }) => input.times(recognisedLoss));
    const PR = sheet.step('PR', 'Σ Ee × recognisedLoss', { byLevel }, sum(byLevel), creg172('anexo 4.3.5'));
    const PA = sheet.step(
      'PA',
      'min(PTS, PTC) − PR',
      { PTS, PTC, PR },
      Decimal.min(PTS, PTC).minus(PR),
      creg172('anexo 4.3'),
    );
    return { pathKwh: figure(PTS), calculatedKwh: figure(PTC), recognisedKwh: figure(PR), lossesKwh: figure(PA) };
  },
});

function flowOfYear(months: z.output<typeof year>, sheet: Worksheet): LevelEnergy[] {
  const given = months.map(({ month }) => month);
  refuseRepeats(given, 'months', 'month');
  const first = given.toSorted()[0]!;
  const gap = monthsFrom(first, given.length).find((month) => !given.includes(month));
  if (gap) refuse('months', `must be consecutive, and ${gap} is missing`);
  return months.flatMap(({ month, levels }, row) => flowDown(levels, `months[${row}].levels`, sheet, month));
}

function total(energy: LevelEnergy[], part: Exclude<keyof LevelEnergy, 'level' | 'recognisedLoss'>): Decimal {
  return sum(energy.map((level) => level[part]));
}

/** What entered the system and what was lost in it, without level 4's sales where they dominate the market. */
function wholeSystem(
  energy: LevelEnergy[],
  field: string,
  on: LocalDate,
  sheet: Worksheet,
): { entered: Decimal; losses: Decimal; level4Excluded: boolean } {
  const clause = creg172('anexo 4.1.1, 4.2.1, 4.3.2');
  const sales = total(energy, 'sales');
  if (sales.isZero()) refuse(field, 'there are no sales');
  const Ee = total(energy, 'input');
  const FeNS = total(energy, 'fromAbove');
  let entered = sheet.step('entered', 'Σ Ee − Σ FeNS', { Ee, FeNS }, Ee.minus(FeNS), clause);
  let delivered = total(energy, 'output');

  const level4 = energy.filter(({ level }) => level === 4);
  const level4Sales = total(level4, 'sales');
  const share = sheet.rule(rules.level4Share, on);
  const level4Excluded = sheet.step(
    'level4Excluded',
    'level4Sales ≥ share × sales',
    { level4Sales, share, sales },
    level4Sales.gte(sales.times(share)),
    clause,
  );
  if (level4Excluded) {
    const onInput = sheet.rule(rules.level4Losses, on) === 'on-input';
    const withLosses = sum(
      level4.map(({ sales, recognisedLoss }) =>
        onInput ? sales.div(decimal(1).minus(recognisedLoss)) : sales.times(recognisedLoss.plus(1)),
      ),
    );
    const formula = `entered − level4Sales ${onInput ? '/ (1 − recognisedLoss)' : '× (1 + recognisedLoss)'}`;
    entered = sheet.step(
      'entered without level 4',
      formula,
      { entered, level4Sales, withLosses },
      entered.minus(withLosses),
      clause,
    );
    delivered = sheet.step(
      'delivered without level 4',
      'Σ Es − level4Sales',
      { Es: delivered, level4Sales },
      delivered.minus(level4Sales),
      clause,
    );
  }
  if (delivered.gt(entered))
    refuse(field, `more energy leaves the system (${figure(delivered)} kWh) than enters it (${figure(entered)} kWh)`);
  return {
    entered,
    losses: sheet.step('PT', 'entered − delivered', { entered, delivered }, entered.minus(delivered), clause),
    level4Excluded,
  };
}
