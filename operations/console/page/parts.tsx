// Small pieces that the lists, Today and the case page share.
import type { Child } from 'hono/jsx';
import { EVENT_VOIDED } from '../../../shared/cases.ts';
import { processNamed } from '../../../shared/catalogue.ts';
import { typeNamed } from '../../../shared/events.ts';
import { FATE_WORDS, isHeldBack } from '../../../shared/shadow/fates.ts';
import {
  correctedBy,
  type CaseView,
  type DeadlineView,
  type OrderView,
  type TaskView,
  type TimelineEntry,
} from '../../../shared/views.ts';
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

const ORDER_TONES: Partial<Record<OrderView['status'], Status['tone']>> = {
  open: 'warn',
  executed: 'good',
  failed: 'bad',
};

export function orderStatus({ status, shadow }: OrderView): Status {
  const [es, en] = STATUS_WORDS.orders[status];
  if (!shadow || shadow === 'sent') return { words: [es, en], tone: ORDER_TONES[status] };
  if (isHeldBack(shadow)) return { words: FATE_WORDS[shadow] };
  if (status === 'open' || status === 'issued') return { words: FATE_WORDS[shadow], tone: 'warn' };
  return { words: [`${es} en sombra, sin enviarse`, `${en} in shadow, never sent`] };
}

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

function orderAndAmount({ process, kind, data }: OrderView): string {
  const amount = typeof data.amount === 'string' ? ` · ${formatMoney(processNamed(process).country, data.amount)}` : '';
  return sentence(process, 'orders', kind, data) + amount;
}

/** The orders that this one puts right: in words if they are among `others`, and else by their ids. */
function correctedText(order: Pick<OrderView, 'caseId' | 'data'>, others: OrderView[] = []): string {
  const names = correctedBy(order).map((id) => {
    const earlier = others.find((other) => other.id === id);
    if (!earlier) return id.slice(order.caseId.length + 1);
    const { process, data, orderedAt } = earlier;
    const day = formatDate(orderedAt);
    const amount = typeof data.amount === 'string' && formatMoney(processNamed(process).country, data.amount);
    return t(
      `la orden del ${day}${amount ? ` por ${amount}` : ''}`,
      `the order of ${day}${amount ? ` for ${amount}` : ''}`,
    );
  });
  return names.length ? ` (${t('corrige', 'corrects')} ${names.join('; ')})` : '';
}

export const orderText = (order: OrderView, others?: OrderView[]): string =>
  orderAndAmount(order) + correctedText(order, others);

export function eventTitle({ type }: { type: string }): string {
  const title = typeNamed(type)?.title;
  return title ? t(...title) : type;
}

type Told = Pick<TimelineEntry, 'caseId' | 'process' | 'step' | 'data'>;

export const stepText = (step: Told, orders?: OrderView[]): string => stepSentence(step) + correctedText(step, orders);

function stepSentence({ process, step, data }: Told): string {
  // A difference has none of the figures, such as an instalment's, that its process's words expect.
  if (data.corrects && (step === 'charge.ordered' || step === 'credit.ordered')) {
    const amount = formatMoney(processNamed(process).country, String(data.amount));
    return step === 'charge.ordered'
      ? t(`Cobro por la diferencia: ${amount}`, `Charge for the difference: ${amount}`)
      : t(`Abono por la diferencia: ${amount}`, `Credit for the difference: ${amount}`);
  }
  if (step !== 'event.voided' || typeof data.type !== 'string') return sentence(process, 'steps', step, data);
  if (data.type === EVENT_VOIDED) return t('Se deshizo una anulación', 'A void was undone');
  // Staff know an event by what it is, not by its id.
  const title = eventTitle({ type: data.type });
  return sentence(process, 'steps', step, { eventId: t(`«${title}»`, `“${title}”`) });
}

export function Line(props: { what: Child; note: string; children?: Child }): Html {
  return (
    <li>
      <span>{props.what}</span>
      <small>{props.note}</small>
      {props.children}
    </li>
  );
}

/** One figure of a `dl.amounts`. */
export function Amount(props: { title: string; note?: string | false; tone?: 'bad'; children: Child }): Html {
  return (
    <div class={props.tone}>
      <dt>{props.title}</dt>
      <dd>
        <strong>{props.children}</strong> {props.note && <small>{props.note}</small>}
      </dd>
    </div>
  );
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
