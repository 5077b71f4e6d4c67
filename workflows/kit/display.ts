import { defineQuery, setCurrentDetails, upsertSearchAttributes } from '@temporalio/workflow';
import { SEARCH_ATTRIBUTES, STATUS_QUERY, type Deadline, type Order, type Task } from '../../shared/cases.ts';
import { localIso, type Country, type Instant } from '../../shared/time.ts';
import { say, type Words } from '../../shared/words.ts';

export interface Snapshot {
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

export const statusQuery = defineQuery<Status>(STATUS_QUERY);

/** Makes a case readable in Temporal UI. */
export class Display {
  private shown?: string;
  private readonly words: Words;
  private readonly country: Country;

  constructor(words: Words, country: Country) {
    this.words = words;
    this.country = country;
  }

  status({ stage, now, deadlines, tasks, orders }: Snapshot): Status {
    const english = (group: keyof Words, name: string, data?: object): string =>
      say(this.words, group, name, 'en', data);
    return {
      stage,
      summary: english('stages', stage),
      asOf: localIso(this.country, now),
      deadlines: deadlines
        .filter(({ closedAt }) => closedAt === undefined)
        .map(
          (one) =>
            `${english('deadlines', one.name, one.data)}: ${one.status}, due ${one.dueOn ?? one.dueAt}, owed by the ${one.owedBy} (${one.clause})`,
        ),
      tasks: tasks.map(({ kind, data, clause }) => `${english('tasks', kind, data)} (${clause})`),
      orders: orders.map(
        ({ kind, orderedAt, clause }) =>
          `${english('orders', kind)}, since ${localIso(this.country, orderedAt)} (${clause})`,
      ),
    };
  }

  /** Each change of search attributes is a history event, so only a real change is made. */
  index(stage: string, nextDeadline?: Instant): void {
    if (this.shown === `${stage} ${nextDeadline}`) return;
    this.shown = `${stage} ${nextDeadline}`;
    upsertSearchAttributes([
      { key: SEARCH_ATTRIBUTES.stage, value: stage },
      { key: SEARCH_ATTRIBUTES.nextDeadline, value: nextDeadline === undefined ? null : new Date(nextDeadline) },
    ]);
  }

  describe(snapshot: Snapshot): void {
    const { summary, deadlines, tasks, orders } = this.status(snapshot);
    const list = (title: string, lines: string[]): string =>
      lines.length ? `\n\n${title}:\n${lines.map((line) => `- ${plain(line)}`).join('\n')}` : '';
    setCurrentDetails(
      `**${summary}**${list('Deadlines', deadlines)}${list('Tasks for staff', tasks)}${list('Open orders', orders)}`,
    );
  }
}

/** Temporal UI reads details and summaries as Markdown, and a bill's number is the user's text. */
export function plain(text: string): string {
  return text.replace(/[\\`*_[\]<>&~|#!@]|:(?=\/)|(?<=www)\./gi, '\\$&');
}
