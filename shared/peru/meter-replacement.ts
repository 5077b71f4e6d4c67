// A defective meter's replacement, which a recovery, a refund and a claim may each call for.
import { rulesSince } from '../rules.ts';
import type { Words } from '../words.ts';
import { jaru } from './clauses.ts';
import { warningTasks } from './deadline-warning.ts';

const { count } = rulesSince('2006-12-03');

export const replacementRules = {
  days: count('pe.meter-replacement.days', 10, jaru('I.2, II.2.1'), [
    'Días calendario para reemplazar un medidor defectuoso',
    'Calendar days to replace a defective meter',
  ]),
  noticeHours: count('pe.meter-replacement.notice-hours', 48, jaru('I.2, II.2.1'), [
    'Horas de aviso antes de reemplazar un medidor',
    'Hours of notice before a meter is replaced',
  ]),
};

/** A process that calls `replaceMeter` spreads each of these groups into its own words. */
export const replacementWords = {
  stages: {},
  steps: {
    'notice.ordered': ['Notificación ordenada: {notice}', 'Notice ordered: {notice}'],
    'notice.withdrawn': ['Notificación retirada: {notice}', 'Notice withdrawn: {notice}'],
    'meter-replacement.ordered': ['Reemplazo del medidor ordenado', 'Replacement of the meter ordered'],
    'meter-replacement.withdrawn': ['Reemplazo del medidor retirado', 'Replacement of the meter withdrawn'],
  },
  deadlines: { 'meter-replacement': ['reemplazar el medidor defectuoso', 'replacing the defective meter'] },
  tasks: {
    ...warningTasks,
    'replacement-notice-unproven': [
      'No consta el aviso de {noticeHours} horas antes del reemplazo del medidor',
      "There is no record of {noticeHours} hours' notice before the meter was replaced",
    ],
  },
  orders: {
    notice: ['Notificar al usuario', 'Notify the customer'],
    'meter-replacement': ['Reemplazar el medidor', 'Replace the meter'],
  },
  codes: { waived: ['se desistió', 'waived'], 'meter-replacement': ['reemplazar el medidor', 'replacing the meter'] },
} as const satisfies Words;
