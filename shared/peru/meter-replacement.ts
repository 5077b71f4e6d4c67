// A defective meter's replacement, which a recovery, a refund and a claim may each call for.
import type { Letters, LetterWriter } from '../letters.ts';
import type { LocalDate } from '../time.ts';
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

type Replacement = { dueOn: LocalDate; noticeHours: number };

const meterReplacement: LetterWriter<Replacement> = ({ dueOn, noticeHours }, pen) => ({
  title: 'Aviso de reemplazo del medidor',
  blocks: [
    `Se comprobó que el medidor de su suministro está defectuoso. Lo reemplazaremos a más tardar el ${pen.date(dueOn)}, en la fecha y hora que siguen:`,
    { blanks: ['Fecha del reemplazo', 'Hora'] },
    `Este aviso debe llegarle al menos ${noticeHours} horas antes. Le pedimos facilitar el acceso al medidor. La empresa garantiza el correcto funcionamiento del equipo que instale.`,
  ],
});

export const replacementLetters: Letters = { 'notice:meter-replacement': meterReplacement };
