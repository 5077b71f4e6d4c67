import { rulesSince } from '../rules.ts';
import type { Words } from '../words.ts';

export const warningRules = {
  days: rulesSince('2006-12-03').count('pe.deadline.warning-business-days', 1, 'Ajuste del distribuidor', [
    'Días hábiles antes del último día de un plazo en que se avisa al personal',
    "Business days before a term's last day on which staff are warned",
  ]),
};

/** What a process that calls `keepDeadline` must have among its tasks. */
export const warningTasks = {
  'deadline-near': ['El {dueOn} vence el plazo para {deadline}', 'The term for {deadline} ends on {dueOn}'],
  'deadline-passed': ['El {dueOn} venció el plazo para {deadline}', 'The term for {deadline} ended on {dueOn}'],
} as const satisfies Words['tasks'];
