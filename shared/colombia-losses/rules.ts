import { rulesSince } from '../rules.ts';
import { ISSUED_ON } from './calculation-rules.ts';
import { creg172 } from './clauses.ts';

const { count, dayOfMonth } = rulesSince(ISSUED_ON);

export const planRules = {
  studyDays: count('co.loss-plan.study-days', 30, creg172('art. 6'), [
    'Días para presentar el estudio',
    'Days to file the study',
  ]),
  planDays: count('co.loss-plan.filing-days', 90, creg172('art. 7'), [
    'Días para presentar el plan',
    'Days to file the plan',
  ]),
  ratificationDays: count('co.loss-plan.ratification-business-days', 15, creg172('art. 9'), [
    'Días hábiles para publicar y ratificar',
    'Business days to publish and ratify',
  ]),
  periods: count('co.loss-plan.evaluation-periods', 10, creg172('anexo 1.1'), [
    'Períodos de evaluación',
    'Evaluation periods',
  ]),
  chargeDay: dayOfMonth('co.loss-plan.charge-day', 7, creg172('anexo 3.1'), [
    'Último día del mes para publicar el CPROG',
    'Last day of the month to publish CPROG',
  ]),
  settlementDay: dayOfMonth('co.loss-plan.settlement-day', 15, creg172('anexo 3.2'), [
    'Último día del mes para liquidar',
    'Last day of the month to settle',
  ]),
  settlementLag: count('co.loss-plan.settlement-lag-months', 2, creg172('anexo 3.2'), [
    'Meses entre las ventas y su liquidación',
    'Months from sales to their settlement',
  ]),
  evaluationLag: count('co.loss-plan.evaluation-lag-months', 2, creg172('anexo 6.1.1'), [
    'Meses entre un período y su evaluación',
    'Months from a period to its evaluation',
  ]),
  calculationDay: count('co.loss-plan.index-business-day', 5, creg172('anexo 6.1.1'), [
    'Día hábil límite para calcular el índice',
    'Business day by which the index is calculated',
  ]),
  observationDays: count('co.loss-plan.observation-business-days', 5, creg172('anexo 6.1.2'), [
    'Días hábiles para observaciones',
    'Business days for observations',
  ]),
  finalDay: count('co.loss-plan.result-business-day', 15, creg172('anexo 6.1.3'), [
    'Día hábil del resultado final',
    'Business day of the final result',
  ]),
  missesToSuspend: count('co.loss-plan.misses-to-suspend', 2, creg172('art. 11a'), [
    'Incumplimientos seguidos que suspenden',
    'Misses in a row that suspend',
  ]),
  missesToCancel: count('co.loss-plan.misses-to-cancel', 3, creg172('art. 12a'), [
    'Incumplimientos seguidos que cancelan',
    'Misses in a row that cancel',
  ]),
  flowFactorsFrom: count('co.loss-plan.flow-factors-from-month', 13, creg172('art. 11d'), [
    'Mes del plan desde el que se informa el FDF',
    'Month of the plan from which FDF is reported',
  ]),
  commentDays: count('co.loss-plan.link-comment-business-days', 3, creg172('anexo 7.1'), [
    'Días hábiles para comentar la verificación',
    'Business days to comment on a check',
  ]),
  linkMonths: count('co.loss-plan.link-correction-months', 6, creg172('anexo 7.1'), [
    'Meses para corregir el vínculo usuario-red',
    'Months to correct user links',
  ]),
  trustMonths: count('co.loss-plan.trust-term-months', 1, creg172('art. 14'), [
    'Meses para constituir el encargo fiduciario',
    'Months to constitute the trust',
  ]),
  restatementMonths: count('co.loss-plan.restatement-months', 12, creg172('anexo 6.1.8'), [
    'Meses tras el plan en que se recalcula',
    'Months after the plan in which indices are recalculated',
  ]),
  finalGoalPeriod: count('co.loss-plan.final-goal-change-period', 3, creg172('anexo 6.2a'), [
    'Último período para ajustar la meta final',
    'Last period in which to change the final goal',
  ]),
  finalGoalLead: count('co.loss-plan.final-goal-change-lead-months', 3, creg172('anexo 6.2a'), [
    'Meses de antelación al fin de ese período',
    'Months ahead of the end of that period',
  ]),
  refundDay: dayOfMonth('co.loss-plan.refund-charge-day', 5, creg172('anexo 8.1'), [
    'Último día del mes para publicar el CPROG negativo',
    'Last day of the month to publish a negative CPROG',
  ]),
};
