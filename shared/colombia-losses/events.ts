import { z } from 'zod';
import { date, fraction, identifier, month, positive, quantity, signedDecimal } from '../fields.ts';
import { checked, eventType, type EventOf } from '../process.ts';
import { FINDINGS, REQUESTS, SUSPENSION_CAUSES } from './causes.ts';
import { levels } from './schemas.ts';

const whole = z.int('must be a whole number').min(0);
const period = whole.min(1).max(11);
const goals = z.array(fraction).min(1).max(10).describe('One for each period: ten, or fewer after a merger or split');
const path = { initialIndex: fraction, goals, presentedCost: positive };
const award = { efficientCost: positive, annualCost: quantity };
const years = z.array(quantity).length(5);
const finding = z.enum(FINDINGS);

const started = eventType('staff', ['Plan iniciado', 'Plan started'], {
  ...path,
  ...award,
  startsOn: date.optional().describe("If not the event's day: a plan adopted while running gives its past start"),
  evaluatedPeriods: whole.max(10).optional().describe('Periods with a final result before the plan was adopted'),
  consecutiveMisses: whole.max(2).optional().describe('How many of the last of those were missed in a row'),
  lastIndex: fraction.optional(),
  suspendedOn: date.optional().describe('If remuneration stands suspended'),
  suspendedFor: z.enum(SUSPENSION_CAUSES).optional().describe('Two misses, unless given'),
  trustConstitutedOn: date.optional(),
  pastCauses: z.array(z.enum(SUSPENSION_CAUSES)).max(4).optional().describe('Causes of suspensions since lifted'),
});

export const planEvents = {
  'co.loss-plan.required': eventType('staff', ['Debe presentarse plan o estudio', 'A plan or a study is required'], {
    level1Index: fraction,
    recognisedIndex: fraction,
    publishedOn: date.optional().describe("The day from which the term runs, if not the event's"),
  }),
  'co.loss-plan.study-filed': eventType('staff', ['Estudio presentado', 'Study filed'], { level1Index: fraction }),
  'co.loss-plan.study-approved': eventType('staff', ['Índice de nivel 1 aprobado', 'Level 1 index approved'], {
    level1Index: fraction,
  }),
  'co.loss-plan.filed': eventType('staff', ['Plan presentado', 'Plan filed'], path),
  'co.loss-plan.approved': eventType('staff', ['Aprobación del plan en firme', 'Approval of the plan is final'], {
    ...award,
    goals: goals.optional().describe('If they differ from those filed'),
  }),
  'co.loss-plan.rejected': eventType('staff', ['Plan no aprobado', 'Plan not approved'], {}),
  'co.loss-plan.summary-published': eventType('staff', ['Resumen del plan publicado', 'Plan summary published'], {}),
  'co.loss-plan.ratified': eventType(
    'staff',
    ['Plan ratificado e informado a SSPD, LAC y comercializadores', 'Plan ratified; SSPD, LAC and retailers told'],
    {},
  ),
  'co.loss-plan.first-charge-published': eventType(
    'staff',
    ['El LAC publicó el primer CPROG', 'The LAC published the first CPROG'],
    {},
  ),
  'co.loss-plan.started': checked(
    checked(
      started,
      'consecutiveMisses',
      'must not exceed evaluatedPeriods, and two need suspendedOn',
      ({ consecutiveMisses = 0, evaluatedPeriods = 0, suspendedOn }) =>
        consecutiveMisses <= evaluatedPeriods && (consecutiveMisses < 2 || suspendedOn !== undefined),
    ),
    'suspendedOn',
    'is required with suspendedFor or trustConstitutedOn',
    ({ suspendedOn, suspendedFor, trustConstitutedOn }) =>
      Boolean(suspendedOn ?? !(suspendedFor ?? trustConstitutedOn)),
  ),
  'co.loss-plan.sales-reported': eventType('system', ['Ventas del mes', 'Sales of a month'], {
    month,
    retailerId: identifier,
    kwh: quantity,
    groupedKwh: quantity.optional().describe('Measured at boundaries that group regulated users, before Psf'),
    lossFactor: fraction.optional().describe('An agreed Psf'),
    rebilledKwh: signedDecimal.optional().describe("So far, of this month's consumption"),
  }),
  'co.loss-plan.price-index-reported': eventType('system', ['IPP del mes', 'Producer price index of a month'], {
    month,
    priceIndex: positive,
    basePriceIndex: positive.optional().describe('That of December 2010, unless it is reported as its own month'),
  }),
  'co.loss-plan.income-reported': eventType('staff', ['Mes liquidado por fuera', 'A month settled elsewhere'], {
    month,
    amount: quantity,
  }),
  'co.loss-plan.bank-rate-reported': eventType('system', ['Interés bancario corriente', 'Current bank rate'], {
    bankRate: fraction,
    from: date.optional().describe("The day from which it is in force, if not the event's"),
  }),
  'co.loss-plan.balance-reported': eventType('system', ['Balance de energía del mes', 'Energy balance of a month'], {
    month,
    levels,
  }),
  'co.loss-plan.index-reported': eventType('system', ['Índice del período', 'Index of a period'], {
    period,
    totalIndex: fraction,
  }),
  'co.loss-plan.observations-filed': eventType('staff', ['Observaciones presentadas', 'Observations filed'], {
    period,
  }),
  'co.loss-plan.sales-restated': eventType(
    'system',
    ['Índice recalculado por ventas modificadas', 'Index recalculated from restated sales'],
    { period, totalIndex: fraction },
  ),
  'co.loss-plan.links-checked': checked(
    eventType('staff', ['Vínculo usuario-red verificado', 'User links checked'], {
      usersFound: whole.min(1),
      usersMismatched: whole,
    }),
    'usersMismatched',
    'must not exceed usersFound',
    ({ usersFound, usersMismatched }) => usersMismatched <= usersFound,
  ),
  'co.loss-plan.finding-reported': eventType('staff', ['Hallazgo notificado', 'Finding reported'], {
    cause: z.enum([...FINDINGS, 'existing-networks']),
    correctBy: date.optional().describe('For boundaries: the last day under Resolución CREG 006 de 2003'),
  }),
  'co.loss-plan.finding-corrected': eventType('staff', ['Hallazgo corregido', 'Finding corrected'], { cause: finding }),
  'co.loss-plan.finding-withdrawn': eventType('staff', ['Hallazgo desvirtuado', 'Finding withdrawn'], {
    cause: finding,
  }),
  'co.loss-plan.trust-constituted': eventType('staff', ['Encargo fiduciario constituido', 'Trust constituted'], {}),
  'co.loss-plan.trust-balance-reported': eventType(
    'staff',
    ['Saldo del encargo a la cancelación', 'Balance of the trust at cancellation'],
    { balance: quantity },
  ),
  'co.loss-plan.cancellation-requested': eventType('staff', ['Cancelación solicitada', 'Cancellation requested'], {
    cause: z.enum(REQUESTS).optional(),
  }),
  'co.loss-plan.goals-change-requested': eventType('staff', ['Ajuste de metas solicitado', 'New goals requested'], {
    goals,
  }),
  'co.loss-plan.goals-change-approved': eventType('staff', ['Ajuste de metas aprobado', 'New goals approved'], {
    annualCost: quantity.optional().describe('The new CAP, for a change of the final goal'),
    budget: z
      .strictObject({ useAssets: years, otherAssets: years, expenses: years, recognisedExpenses: quantity })
      .optional()
      .describe('In place of annualCost, which is then calculated'),
    presentedCost: positive.optional(),
    efficientCost: positive.optional(),
  }),
  'co.loss-plan.goals-change-rejected': eventType('staff', ['Ajuste de metas negado', 'New goals refused'], {}),
};

export type PlanEvent = EventOf<typeof planEvents>;
