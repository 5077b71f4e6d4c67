import { DISTRIBUTORS_POLICY, rulesSince, type Rule } from '../../rules.ts';
import { contract, CONTRACT_SINCE } from '../rules.ts';

const { count } = rulesSince(CONTRACT_SINCE);
const term = (key: string, value: number, clause: string, es: string, en: string): Rule<number> =>
  count(`co.${key}`, value, contract(clause), [es, en]);
const answerAt = (level: number, days: number): Rule<number> =>
  term(
    `connection.level-${level}-business-days`,
    days,
    '11.4.1',
    `Días hábiles para responder en el nivel ${level}`,
    `Business days to answer at level ${level}`,
  );

export const connectionAnswerDays = { 1: answerAt(1, 7), 2: answerAt(2, 15), 3: answerAt(3, 15), 4: answerAt(4, 20) };

export const serviceRules = {
  feasibilityDays: term(
    'connection.feasibility-business-days',
    7,
    '11.3.2.2',
    'Días hábiles para responder la factibilidad',
    'Business days to answer on feasibility',
  ),
  feasibilityMonths: term(
    'connection.feasibility-months',
    6,
    '11.3.2.2',
    'Meses de vigencia de la factibilidad',
    'Months that feasibility is valid',
  ),
  observationDays: term(
    'connection.observations-business-days',
    15,
    '11.3.2.2, 11.4.2',
    'Días hábiles para responder observaciones',
    'Business days to answer observations',
  ),
  studiesMonths: term(
    'connection.studies-months',
    3,
    '11.4.1',
    'Meses máximos para responder en el nivel 4',
    'Most months to answer at level 4',
  ),
  approvalMonths: term(
    'connection.approval-months',
    12,
    '11.4.2',
    'Meses de vigencia de la aprobación',
    'Months that an approval is valid',
  ),
  meterDeliveryDays: term(
    'connection.meter-business-days',
    7,
    '12.1',
    'Días hábiles para entregar el medidor',
    'Business days to deliver the meter',
  ),
  equipmentDays: term(
    'connection.equipment-days',
    60,
    '12.1',
    'Días para pedir los equipos no instalados',
    'Days to claim equipment not installed',
  ),
  replacementPeriods: term(
    'meter.replacement-periods',
    1,
    '12.3',
    'Períodos para reponer el medidor',
    'Billing periods to replace the meter',
  ),
  provisionalPeriods: term(
    'meter.provisional-periods',
    1,
    '12.3',
    'Períodos con medidor provisional',
    'Billing periods with a provisional meter',
  ),
  warrantyMonths: term(
    'meter.warranty-months',
    36,
    '12.7',
    'Meses de garantía del medidor',
    "Months of a meter's warranty",
  ),
  worksDays: term('works.days', 30, '9.20', 'Días para ejecutar las obras', 'Days to do required works'),
  agreementDays: term(
    'disturbance.agreement-business-days',
    8,
    '13.1',
    'Días hábiles para acordar la corrección',
    'Business days to agree on the correction',
  ),
  reportDays: term(
    'disturbance.report-business-days',
    2,
    '13.1',
    'Días hábiles para informar la desconexión',
    'Business days to report a disconnection',
  ),
  orderHours: count('co.disturbance.order-hours', 72, DISTRIBUTORS_POLICY, [
    'Horas de vigencia de la orden de desconexión',
    'Hours that a disconnection order stands',
  ]),
  schedulingDays: term(
    'measurement.scheduling-business-days',
    30,
    '13.1',
    'Días hábiles para programar la medición',
    'Business days to schedule a measurement',
  ),
  withdrawalDays: term(
    'measurement.withdrawal-business-days',
    15,
    '13.1',
    'Días hábiles para desistir de la medición',
    'Business days to withdraw from a measurement',
  ),
  measuredDays: term('measurement.least-days', 7, '13.1', 'Días mínimos de medición', 'Fewest days of measurement'),
  publicNoticeHours: term(
    'outage.public-notice-hours',
    48,
    '7.15',
    'Horas de anticipación del aviso público',
    "Hours' public notice of an outage",
  ),
  industryNoticeHours: term(
    'outage.industry-notice-hours',
    72,
    '7.15',
    'Horas de anticipación del aviso a industriales',
    "Hours' notice to industrial customers",
  ),
  renewalNoticeDays: term(
    'lease.renewal-notice-days',
    30,
    '24.1.3',
    'Días de anticipación del aviso de prórroga',
    "Days' notice of a lease's renewal",
  ),
  assignmentDays: term(
    'lease.assignment-business-days',
    5,
    '24.1.3',
    'Días hábiles para denunciar la cesión',
    'Business days to report an assigned lease',
  ),
  newGuaranteeDays: term(
    'lease.new-guarantee-business-days',
    5,
    '24.1.3',
    'Días hábiles para aportar nueva garantía',
    'Business days to give a new guarantee',
  ),
  coverMonths: term(
    'lease.cover-months',
    2,
    '24.1.3',
    'Meses de garantía tras el arrendamiento',
    'Months of guarantee after the lease',
  ),
  clearanceDays: term(
    'clearance.business-days',
    5,
    '25.6.2',
    'Días hábiles para responder el paz y salvo',
    'Business days to answer on clearance',
  ),
  afterDecisionDays: term(
    'clearance.after-decision-business-days',
    5,
    '25.6.2',
    'Días hábiles de espera tras notificar la decisión',
    'Business days to wait after notice of the decision',
  ),
  changeNoticePeriods: term(
    'retailer-change.notice-periods',
    1,
    '25.6.3',
    'Períodos de antelación del cambio',
    "Billing periods' notice of a change of retailer",
  ),
};
