import type { Rule } from '../../../rules.ts';
import { term } from '../rules.ts';

const answerAt = (level: number, days: number): Rule<number> =>
  term(
    `connection.level-${level}-business-days`,
    days,
    '11.4.1',
    `Días hábiles para responder en el nivel ${level}`,
    `Business days to answer at level ${level}`,
  );

export const connectionAnswerDays = { 1: answerAt(1, 7), 2: answerAt(2, 15), 3: answerAt(3, 15), 4: answerAt(4, 20) };

export const connectionRules = {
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
};
