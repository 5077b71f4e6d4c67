import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-losses/calculation-rules.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { Decimal, decimal, figure, sum, ZERO, type DecimalText } from '../../shared/decimal.ts';
import { fraction, positive, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { MONTHS_IN_YEAR, needed, rulesOn } from './figures.ts';
import { expensesRecognised, pastExpenses } from './recognised-expenses.ts';

const byYear = z.array(quantity).length(5, 'must have one amount for each of the five years');

const budget = z.strictObject({
  /** CPCE, from the regulator's model. */
  efficientCost: positive,
  useAssets: byYear,
  otherAssets: byYear,
  expenses: byYear,
  /** AOMd, or else what it is worked from. */
  recognisedExpenses: quantity.optional(),
  pastExpenses: pastExpenses.optional(),
  on: rulesOn,
});
type Budget = z.output<typeof budget>;

const exampleBudget = {
  efficientCost: '50000000000',
  useAssets: ['9000000000', '7000000000', '5000000000', '3000000000', '1000000000'],
  otherAssets: ['2000000000', '2000000000', '1000000000', '0', '0'],
  expenses: ['3000000000', '3000000000', '3000000000', '3000000000', '3000000000'],
  recognisedExpenses: '500000000',
};

export interface PlanCost {
  /** CPOR. */
  presentedCost: DecimalText;
  /** CTP. */
  totalCost: DecimalText;
  shares: { useAssets: DecimalText; otherAssets: DecimalText; expenses: DecimalText };
  recognisedExpenses: DecimalText;
  /** CAP. */
  annualCost: DecimalText;
}

export const annualCost = calculation({
  title: ['Costo anual del plan de pérdidas (CAP)', 'Annual cost of a loss-reduction plan (CAP)'],
  input: budget,
  example: exampleBudget,
  run: (plan, sheet): PlanCost => costOf(plan, ZERO, sheet),
});

const revision = budget.extend({
  approvedFinalGoal: fraction,
  requestedFinalGoal: fraction,
  // The rest are needed only to raise the final goal.
  lastIndex: fraction.optional(),
  received: quantity.optional(),
  projected: quantity.optional(),
  currentAnnualCost: quantity.optional(),
});

export const revisedCost = calculation({
  title: ['Nuevo CAP por cambio de la meta final', 'New CAP after a change of the final goal'],
  input: revision,
  example: {
    ...exampleBudget,
    approvedFinalGoal: '0.15',
    requestedFinalGoal: '0.16',
    lastIndex: '0.19',
    received: '4000000000',
    projected: '1200000000',
  },
  run(plan, sheet): PlanCost & { deducted: DecimalText } {
    const requested = decimal(plan.requestedFinalGoal);
    if (requested.eq(plan.approvedFinalGoal))
      refuse('requestedFinalGoal', 'is the approved goal, so the annual cost does not change');
    const deducted = requested.gt(plan.approvedFinalGoal)
      ? deduction(plan, sheet)
      : sheet.step('deducted', 'nothing, as the final goal is lowered', {}, ZERO, creg172('anexo 6.2b'));
    return { ...costOf(plan, deducted, sheet), deducted: figure(deducted) };
  },
});

function deduction(plan: z.output<typeof revision>, sheet: Worksheet): Decimal {
  const clause = creg172('anexo 6.2b');
  const when = 'to raise the final goal';
  if (decimal(plan.requestedFinalGoal).gte(needed(plan.lastIndex, 'lastIndex', when)))
    refuse('requestedFinalGoal', 'must be below the last index calculated');
  const received = needed(plan.received, 'received', when);
  const project = (): Decimal => {
    const currentAnnualCost = needed(plan.currentAnnualCost, 'currentAnnualCost', `${when}, unless projected is given`);
    const months = sheet.rule(rules.projectedMonths, plan.on);
    return sheet.step(
      'projected',
      'currentAnnualCost × months / 12',
      { currentAnnualCost, months },
      decimal(currentAnnualCost).times(months).div(MONTHS_IN_YEAR),
      clause,
    );
  };
  const projected = plan.projected ?? project();
  return sheet.step('deducted', 'received + projected', { received, projected }, sum([received, projected]), clause);
}

function costOf(plan: Budget, deducted: Decimal, sheet: Worksheet): PlanCost {
  const clause = creg172('anexo 2.1');
  const { on, efficientCost } = plan;
  const r = decimal(sheet.rule(rules.returnRate, on));
  const discount = (years: number): Decimal => r.plus(1).pow(-years);
  const presentValue = (part: keyof PlanCost['shares']): Decimal =>
    sheet.step(
      `PV(${part})`,
      'Σ amount in year k / (1 + r)^k',
      { amounts: plan[part], r },
      sum(plan[part].map((amount, index) => discount(index + 1).times(amount))),
      clause,
    );
  const use = presentValue('useAssets');
  const other = presentValue('otherAssets');
  const expenses = presentValue('expenses');
  const CPOR = sheet.step(
    'CPOR',
    'use + other + expenses',
    { use, other, expenses },
    sum([use, other, expenses]),
    clause,
  );
  if (CPOR.isZero()) refuse('expenses', 'the plan has neither investment nor expenses');

  const share = (name: string, value: Decimal): Decimal =>
    sheet.step(name, 'value / CPOR', { value, CPOR }, value.div(CPOR), clause);
  const PPactU = share('PPactU', use);
  const PPactNu = share('PPactNu', other);
  const PPaom = share('PPaom', expenses);
  let CTP = sheet.step(
    'CTP',
    'min(efficientCost, CPOR)',
    { efficientCost, CPOR },
    Decimal.min(efficientCost, CPOR),
    creg172('anexo 2.2'),
  );
  if (!deducted.isZero()) {
    CTP = sheet.step(
      'CTP left',
      'max(0, CTP − deducted)',
      { CTP, deducted },
      Decimal.max(0, CTP.minus(deducted)),
      creg172('anexo 6.2b'),
    );
  }

  const annuity = (name: string, share: Decimal, years: number): Decimal =>
    sheet.step(
      name,
      'CTP × share × r / (1 − (1 + r)^−years)',
      { CTP, share, r, years },
      CTP.times(share).div(sum(Array.from({ length: years }, (_, index) => discount(index + 1)))),
      clause,
    );
  const years = sheet.rule(rules.expenseYears, on);
  const parts = [
    annuity('use assets a year', PPactU, sheet.rule(rules.useAssetYears, on)),
    annuity('other assets a year', PPactNu, sheet.rule(rules.otherAssetYears, on)),
    sheet.step('expenses a year', 'CTP × PPaom / years', { CTP, PPaom, years }, CTP.times(PPaom).div(years), clause),
  ];
  const AOMd = alreadyRecognised(plan, sheet);
  const CAP = sheet.step(
    'CAP',
    'max(0, Σ parts − AOMd)',
    { parts, AOMd },
    Decimal.max(0, sum(parts).minus(AOMd)),
    clause,
  );
  return {
    presentedCost: figure(CPOR),
    totalCost: figure(CTP),
    shares: { useAssets: figure(PPactU), otherAssets: figure(PPactNu), expenses: figure(PPaom) },
    recognisedExpenses: figure(AOMd),
    annualCost: figure(CAP),
  };
}

function alreadyRecognised({ recognisedExpenses, pastExpenses, on }: Budget, sheet: Worksheet): Decimal {
  if (!pastExpenses) return decimal(needed(recognisedExpenses, 'recognisedExpenses', 'unless pastExpenses is given'));
  if (recognisedExpenses) refuse('pastExpenses', 'cannot be given together with recognisedExpenses');
  return expensesRecognised(pastExpenses, on, sheet, 'pastExpenses.');
}
