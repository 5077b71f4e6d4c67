// Where a case stands, in words for Temporal UI.
import type { Deadline, Order, Task } from '../../shared/cases.ts';
import { localIso, type Country, type Instant } from '../../shared/time.ts';
import { say, type Words } from '../../shared/words.ts';

/** Of a timer's or an activity's summary, which Temporal limits in bytes. */
export const SUMMARY_LENGTH = 180;

interface Snapshot {
  stage: string;
  now: Instant;
  deadlines: Deadline[];
  tasks: Task[];
  orders: Order[];
}

export interface Status {
  stage: string;
  summary: string;
  asOf: string;
  deadlines: string[];
  tasks: string[];
  orders: string[];
}

export function statusOf(words: Words, country: Country, { stage, now, deadlines, tasks, orders }: Snapshot): Status {
  const english = (group: keyof Words, name: string, data?: object): string => say(words, group, name, 'en', data);
  return {
    stage,
    summary: english('stages', stage),
    asOf: localIso(country, now),
    deadlines: deadlines
      .filter(({ closedAt }) => closedAt === undefined)
      .map(
        (one) =>
          `${english('deadlines', one.name, one.data)}: ${one.status}, due ${one.dueOn ?? one.dueAt}, owed by the ${one.owedBy} (${one.clause})`,
      ),
    tasks: tasks.map(({ kind, data, clause }) => `${english('tasks', kind, data)} (${clause})`),
    orders: orders.map(
      ({ kind, orderedAt, clause }) => `${english('orders', kind)}, since ${localIso(country, orderedAt)} (${clause})`,
    ),
  };
}

export function asMarkdown({ summary, deadlines, tasks, orders }: Status): string {
  const list = (title: string, lines: string[]): string =>
    lines.length ? `\n\n${title}:\n${lines.map((line) => `- ${plain(line)}`).join('\n')}` : '';
  return `**${summary}**${list('Deadlines', deadlines)}${list('Tasks for staff', tasks)}${list('Open orders', orders)}`;
}

/** Temporal UI reads details and summaries as Markdown, and a bill's number is the user's text. */
export function plain(text: string): string {
  return text.replace(/[\\`*_[\]<>&~|#!@]|:(?=\/)|(?<=www)\./gi, '\\$&');
}
