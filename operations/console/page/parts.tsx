// Small pieces that the lists, Today and the case page share.
import { processNamed } from '../../../shared/catalogue.ts';
import type { CaseView, DeadlineView, OrderView, TaskView } from '../../../shared/views.ts';
import type { Phrase } from '../../../shared/words.ts';
import { formatDate, formatMoney, formatTime } from './format.ts';
import { casePath } from './layout.tsx';
import { t, type Html } from './visit.ts';
import { sentence } from './wording.ts';

export const STATUS_WORDS = {
  cases: { open: ['Abierto', 'Open'], closed: ['Cerrado', 'Closed'] },
  deadlines: {
    running: ['En curso', 'Running'],
    met: ['Cumplido', 'Met'],
    missed: ['Vencido', 'Missed'],
    lapsed: ['Sin efecto', 'Lapsed'],
  },
  tasks: { open: ['Abierta', 'Open'], decided: ['Decidida', 'Decided'], lapsed: ['Sin efecto', 'Lapsed'] },
  orders: {
    open: ['Pendiente', 'Pending'],
    issued: ['Emitida', 'Issued'],
    executed: ['Ejecutada', 'Carried out'],
    withdrawn: ['Retirada', 'Withdrawn'],
    failed: ['Fallida', 'Failed'],
  },
} as const satisfies Record<string, Record<string, Phrase>>;

export interface Status {
  words: Phrase;
  tone?: 'bad' | 'warn' | 'good';
}

export const caseStatus = ({ status }: CaseView): Status => ({
  words: STATUS_WORDS.cases[status],
  tone: status === 'open' ? 'good' : undefined,
});

export const taskStatus = ({ status }: TaskView): Status => ({
  words: STATUS_WORDS.tasks[status],
  tone: status === 'open' ? 'warn' : undefined,
});

export const orderStatus = ({ status }: OrderView): Status => ({
  words: STATUS_WORDS.orders[status],
  tone: ({ open: 'warn', executed: 'good', failed: 'bad', issued: undefined, withdrawn: undefined } as const)[status],
});

export function deadlineStatus({ status, window, owedBy }: DeadlineView): Status {
  const words = STATUS_WORDS.deadlines[status];
  if (status !== 'missed') return { words, tone: status === 'met' ? 'good' : undefined };
  if (window) return { words: ['Terminó sin usarse', 'Ended unused'] };
  return { words, tone: owedBy === 'company' ? 'bad' : 'warn' };
}

export function Badge({ words, tone }: Status): Html {
  return <span class={`badge ${tone ?? ''}`}>{t(...words)}</span>;
}

export const timeText = (process: string, time: string | number): string =>
  formatTime(processNamed(process).country, time);

/** A term of days shows its last day, not the midnight after it. */
export const dueText = ({ process, dueOn, endsAt }: DeadlineView): string =>
  dueOn ? formatDate(dueOn) : timeText(process, endsAt);

export const deadlineText = ({ process, name, data }: DeadlineView): string =>
  sentence(process, 'deadlines', name, data);
export const taskText = ({ process, kind, data }: TaskView): string => sentence(process, 'tasks', kind, data);

export function orderText({ process, kind, data }: OrderView): string {
  const amount = typeof data.amount === 'string' ? ` · ${formatMoney(processNamed(process).country, data.amount)}` : '';
  return sentence(process, 'orders', kind, data) + amount;
}

export function CaseLink(props: { id: string; process: string; subject: string; caseKey?: string | null }): Html {
  return (
    <>
      <a href={casePath(props.id)}>
        <strong>{[props.subject, props.caseKey].filter(Boolean).join(' · ')}</strong>
      </a>
      <small>{t(...processNamed(props.process).title)}</small>
    </>
  );
}

export function RehearsalNotice({ id }: { id?: string | null }): Html {
  if (!id) return <></>;
  return (
    <p class="notice warn">
      {t('Esto es un ensayo: sus órdenes nunca salen.', 'This is a rehearsal: its orders never leave.')}{' '}
      <a href={`/rehearsals/${id}`}>{t('Ver el ensayo', 'See the rehearsal')}</a>
    </p>
  );
}

export function Select(props: {
  name: string;
  value?: string;
  blank: string;
  options: [string, string][];
  required?: boolean;
}): Html {
  return (
    <select name={props.name} required={props.required}>
      <option value="">{props.blank}</option>
      {props.options.map(([value, label]) => (
        <option value={value} selected={value === props.value}>
          {label}
        </option>
      ))}
    </select>
  );
}
