import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-losses/calculation-rules.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { Decimal, decimal, figure, mean, sum, type DecimalText } from '../../shared/decimal.ts';
import { fraction, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { needed, rulesOn } from './figures.ts';

const users = z.int().min(1);

const situation = z.strictObject({
  /** `ended` also covers a plan that was cancelled, or never filed, approved or started (art. 18). */
  stage: z.enum(['study', 'running', 'ended', 'merger']),
  /** P097: what was recognised under CREG 097/2008. */
  currentLoss: fraction.optional(),
  /** The index that the study approved, or else the last one calculated. */
  level1Index: fraction.optional(),
  period: z.int().min(1).optional(),
  /** From Circular CREG 052/2010. An operator that is not in it gives its `users` and the circular's `references`. */
  technicalLoss: fraction.optional(),
  users: users.optional(),
  references: z
    .array(z.strictObject({ users, technicalLoss: fraction }))
    .min(1)
    .max(200)
    .optional(),
  /** The operators of Annex 5.1, each with its approved index. */
  peers: z
    .array(z.strictObject({ level1Index: fraction, technicalLoss: fraction }))
    .min(1)
    .max(200)
    .optional(),
  companies: z
    .array(z.strictObject({ recognisedLoss: fraction, salesKwh: quantity }))
    .min(2)
    .max(200)
    .optional(),
  on: rulesOn,
});
type Situation = z.output<typeof situation>;

export const recognisedLosses = calculation({
  title: ['Pérdidas reconocidas en el nivel de tensión 1', 'Recognised losses at voltage level 1'],
  input: situation,
  example: { stage: 'study', period: 3, currentLoss: '0.1', level1Index: '0.08' },
  run: (input, sheet): { recognisedLoss: DecimalText } => ({
    recognisedLoss: figure({ study, running, ended, merger }[input.stage](input, sheet)),
  }),
});

function given<Field extends keyof Situation>(input: Situation, field: Field): NonNullable<Situation[Field]> {
  return input[field] ?? refuse(field, `is required at the stage ${input.stage}`);
}

function indices(input: Situation): { currentLoss: DecimalText; level1Index: DecimalText } {
  return { currentLoss: given(input, 'currentLoss'), level1Index: given(input, 'level1Index') };
}

function study(input: Situation, sheet: Worksheet): Decimal {
  const { currentLoss, level1Index } = indices(input);
  const period = given(input, 'period');
  if (decimal(level1Index).gt(currentLoss))
    refuse('level1Index', 'is above currentLoss, which calls for a plan and not a study');
  const step = (formula: string, value: Decimal): Decimal =>
    sheet.step('P1', formula, { period, currentLoss, level1Index }, value, creg172('anexo 5.1'));
  if (period <= sheet.rule(rules.unchangedPeriods, input.on)) return step('currentLoss', decimal(currentLoss));
  if (period <= sheet.rule(rules.halfwayPeriods, input.on))
    return step('(currentLoss + level1Index) / 2', mean([currentLoss, level1Index]));
  return step('level1Index', decimal(level1Index));
}

function running(input: Situation, sheet: Worksheet): Decimal {
  const both = indices(input);
  return sheet.step(
    'P1',
    'min(currentLoss, level1Index)',
    both,
    Decimal.min(both.currentLoss, both.level1Index),
    creg172('anexo 5.2.1'),
  );
}

function ended(input: Situation, sheet: Worksheet): Decimal {
  const { currentLoss, level1Index } = indices(input);
  if (decimal(level1Index).lt(currentLoss)) {
    return sheet.step(
      'P1',
      'level1Index, as it is below currentLoss',
      { level1Index, currentLoss },
      decimal(level1Index),
      creg172('anexo 5.2.2'),
    );
  }
  const peers = given(input, 'peers');
  const market = creg172('anexo 5.2.3');
  const technicalLoss = input.technicalLoss ?? nearestReference(input, sheet);
  const deduction = sheet.rule(rules.technicalDeduction, input.on);
  const Ptf = sheet.step(
    'Ptf',
    'technicalLoss − deduction',
    { technicalLoss, deduction },
    decimal(technicalLoss).minus(deduction),
    market,
  );
  const Pntf = sheet.step(
    'Pntf',
    "least of the peers' level1Index − technicalLoss",
    { peers },
    Decimal.min(...peers.map((peer) => decimal(peer.level1Index).minus(peer.technicalLoss))),
    market,
  );
  const IPM = sheet.step('IPM', 'Ptf + Pntf', { Ptf, Pntf }, Ptf.plus(Pntf), market);
  const approved = peers.map((peer) => peer.level1Index);
  const IPref = sheet.step(
    'IPref',
    'min(currentLoss, greatest of approved)',
    { currentLoss, approved },
    Decimal.min(currentLoss, Decimal.max(...approved)),
    creg172('anexo 5.2.4'),
  );
  return sheet.step('P1', 'max(IPM, IPref)', { IPM, IPref }, Decimal.max(IPM, IPref), creg172('anexo 5.2.2'));
}

/** Between two equally near, the lower losses, which cost customers less. */
function nearestReference(input: Situation, sheet: Worksheet): DecimalText {
  const when = 'unless technicalLoss is given';
  const users = needed(input.users, 'users', when);
  const nearest = needed(input.references, 'references', when).toSorted(
    (a, b) =>
      Math.abs(a.users - users) - Math.abs(b.users - users) || decimal(a.technicalLoss).comparedTo(b.technicalLoss),
  )[0]!;
  return sheet.step(
    'technicalLoss',
    'that of the company nearest in users',
    { users, nearest },
    nearest.technicalLoss,
    creg172('anexo 5.2.3'),
  );
}

function merger(input: Situation, sheet: Worksheet): Decimal {
  const companies = given(input, 'companies');
  const sales = sum(companies.map(({ salesKwh }) => salesKwh));
  if (sales.isZero()) refuse('companies', 'there are no sales');
  const weighted = sum(companies.map(({ recognisedLoss, salesKwh }) => decimal(recognisedLoss).times(salesKwh)));
  return sheet.step(
    'P1',
    'Σ recognisedLoss × salesKwh / Σ salesKwh',
    { companies },
    weighted.div(sales),
    creg172('art. 21d'),
  );
}
