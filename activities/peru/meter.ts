import { z } from 'zod';
import { mean, sum, type DecimalText } from '../../shared/decimal.ts';
import { date, identifier, oldDate, signedDecimal } from '../../shared/fields.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { billingTables } from '../../shared/peru/billing-tables.ts';
import { jaru } from '../../shared/peru/clauses.ts';
import { consumptions } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { addMonths, type LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { recentAverage, rulesOn } from './figures.ts';

const CHECKS = ['no-load', 'register', 'constant', 'insulation'] as const;

export interface MeterTest {
  meanError: DecimalText | null;
  admissibleError: DecimalText;
  accuracy: 'over' | 'under' | 'within' | 'not-tested';
  /** The current for condition 1, as a fraction of nominal; null where it depends on a history that was not given. */
  lowCurrent: DecimalText | null;
  evaluateRefund: boolean;
  evaluateRecovery: boolean;
  replace: boolean;
  provenSound: boolean;
}

const CLAUSE = jaru('I.2, II.2.1');

const test = z.strictObject({
  device: z.enum(['static', 'induction', 'transformer']),
  accuracyClass: identifier.describe('As on the plate, with a point: 0.5S, 2'),
  testedBy: z.enum(['authorised-tester', 'metrology-service', 'independent-body', 'distributor']),
  noAuthorisedTester: z
    .boolean()
    .default(false)
    .describe('Neither an authorised tester nor the metrology service can test it'),
  errors: z.array(signedDecimal).max(10).optional().describe('In percent, one for each test condition'),
  failed: z.array(z.enum(CHECKS)).max(CHECKS.length).default([]).describe('The other tests that it failed'),
  previousKwh: consumptions.default([]).describe('The months before the test, without a disputed one'),
  on: rulesOn,
});

function lowCurrent({ device, previousKwh, on }: z.output<typeof test>, sheet: Worksheet): DecimalText | null {
  if (device !== 'induction') return sheet.rule(billingRules.lowCurrent, on);
  if (previousKwh.length === 0) return null;
  const raised = recentAverage(previousKwh, on, sheet).gt(sheet.rule(billingRules.raisedCurrentAbove, on));
  return sheet.rule(raised ? billingRules.raisedLowCurrent : billingRules.lowCurrent, on);
}

export const meterTest = calculation({
  title: ['Resultado de un contraste', 'Result of a meter test'],
  input: test,
  example: { device: 'induction', accuracyClass: '2', testedBy: 'authorised-tester', errors: ['4.1', '3.2', '2.9'] },
  run(facts, sheet): MeterTest {
    const { device, accuracyClass, testedBy, errors, failed, on } = facts;
    const classes = sheet.rule(billingTables[device], on);
    const limits =
      new Map(Object.entries(classes)).get(accuracyClass) ??
      refuse('accuracyClass', `must be one of ${Object.keys(classes).join(', ')}`);
    if (!errors && failed.length === 0) refuse('errors', 'is required unless another test failed');
    if (errors && errors.length !== limits.length)
      refuse('errors', `must have ${limits.length} values, one for each condition`);

    const admissibleError = sheet.step(
      'admissibleError',
      'mean of the limits',
      { limits },
      mean(limits).toString(),
      CLAUSE,
    );
    const meanError = errors
      ? sheet.step('meanError', 'mean of the errors', { errors }, mean(errors).toString(), CLAUSE)
      : null;
    let accuracy: MeterTest['accuracy'] = errors ? 'within' : 'not-tested';
    if (errors && sum(errors).abs().gt(sum(limits))) accuracy = sum(errors).gt(0) ? 'over' : 'under';

    // The distributor's own test counts against it, and never in its favour. Any unrelated body may test a transformer.
    const entitled =
      testedBy === 'independent-body'
        ? facts.noAuthorisedTester || device === 'transformer'
        : testedBy !== 'distributor';
    const evaluateRefund = sheet.step(
      'evaluateRefund',
      'records too much, or failed another test',
      { accuracy, failed },
      accuracy === 'over' || failed.length > 0,
      CLAUSE,
    );
    const evaluateRecovery = sheet.step(
      'evaluateRecovery',
      'records too little, found by an entitled tester',
      { accuracy, testedBy, entitled },
      accuracy === 'under' && entitled,
      CLAUSE,
    );
    return {
      meanError,
      admissibleError,
      accuracy,
      lowCurrent: lowCurrent(facts, sheet),
      evaluateRefund,
      evaluateRecovery,
      replace: evaluateRefund || evaluateRecovery,
      provenSound: entitled && accuracy === 'within' && failed.length === 0,
    };
  },
});

export interface MeterLife {
  endsOn: LocalDate;
  expired: boolean;
  replace: boolean;
  distributorPaysTest: boolean;
  evaluateRefund: boolean;
}

export const meterLife = calculation({
  title: ['Vida útil de un medidor', 'Useful life of a meter'],
  input: z.strictObject({
    device: z.enum(['static', 'induction']),
    installedOn: oldDate,
    on: date.describe('The last day of the disputed consumption'),
    provenSound: z.boolean().default(false).describe('An independent test found that it works'),
  }),
  example: { device: 'induction', installedOn: '1988-05-02', on: '2026-03-10' },
  run({ device, installedOn, on, provenSound }, sheet): MeterLife {
    if (on < installedOn) refuse('on', 'must not be before installedOn');
    const years = sheet.rule(device === 'static' ? billingRules.staticLife : billingRules.inductionLife, on);
    const endsOn = sheet.step(
      'endsOn',
      'installedOn + years',
      { installedOn, years },
      addMonths(installedOn, years * 12),
      jaru('I.2.5'),
    );
    const expired = on > endsOn;
    return { endsOn, expired, replace: expired, distributorPaysTest: expired, evaluateRefund: expired && !provenSound };
  },
});
