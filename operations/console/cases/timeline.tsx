// A case's steps as a line in time. Each opens to its figures and to how they were worked out.
import { isDeepStrictEqual } from 'node:util';
import type { Child } from 'hono/jsx';
import type { Data, Working } from '../../../shared/cases.ts';
import { commonEvents } from '../../../shared/events.ts';
import { eventKey, type EventView, type OrderView, type StepView } from '../../../shared/views.ts';
import type { CaseRecord } from '../../../store/lists.ts';
import { formatDate } from '../page/format.ts';
import { eventTitle, stepText, timeText } from '../page/parts.tsx';
import { t, type Html } from '../page/visit.ts';
import { fieldText, hasFieldText, valueText } from '../page/wording.ts';
import { CorrectionLinks } from './correction-links.tsx';

export function Timeline({ file }: { file: CaseRecord }): Html {
  const steps = withEventsOfTasks(file);
  const leading = leadingSteps(steps);
  return (
    <ol class="timeline">
      {steps.map((step, index) => {
        const day = step.at.slice(0, 10);
        return (
          <li class={isStruck(step) ? 'struck' : toneOf(step)}>
            <time datetime={step.at}>
              {day !== steps[index - 1]?.at.slice(0, 10) && <strong>{formatDate(day)}</strong>} {step.at.slice(11, 16)}
            </time>
            <Step {...step} orders={file.orders}>
              {step.event && leading.has(step) && (
                <>
                  <Voided process={file.process} event={step.event} />
                  <CorrectionLinks file={file} event={step.event} />
                </>
              )}
            </Step>
          </li>
        );
      })}
    </ol>
  );
}

/** Those that no step tells of, latest first. */
export function OtherEvents({ file }: { file: CaseRecord }): Html {
  const { process, otherEvents } = file;
  if (!otherEvents.length) return <></>;
  return (
    <details class="card" id="other-events">
      <summary>
        {t('Otros eventos recibidos', 'Other events received')} ({otherEvents.length})
      </summary>
      {otherEvents.toReversed().map((event) => (
        <Recorded process={process} event={event}>
          <CorrectionLinks file={file} event={event} />
        </Recorded>
      ))}
    </details>
  );
}

/** An event as it was sent. */
export function Recorded({ process, event, children }: { process: string; event: EventView; children?: Child }): Html {
  // A decision and a void name their object by ids that mean nothing to staff.
  const facts = Object.entries(event.data).filter(([name]) => !commonEvents.has(event.type) || name === 'decision');
  const origin = <Origin process={process} event={event} />;
  return (
    <div class="detail">
      <p>{event.voided ? <s>{origin}</s> : origin}</p>
      <Facts process={process} data={Object.fromEntries(facts)} />
      {event.reason && <Reason {...event} />}
      <Voided process={process} event={event} />
      {children}
    </div>
  );
}

/** An event that did not fit has no step but the opening of its task. */
function withEventsOfTasks({ timeline, tasks }: CaseRecord): StepView[] {
  return timeline.map((step) => {
    if (step.step !== 'task.opened' || step.event || step.data.eventSeq === undefined) return step;
    return { ...step, event: tasks.find(({ data }) => data.eventSeq === step.data.eventSeq)?.event ?? null };
  });
}

/** For each event, the step that speaks for it: its first that stands, or else its first. */
function leadingSteps(steps: StepView[]): Set<StepView> {
  const leading = new Map<string, StepView>();
  for (const step of steps.toSorted((a, b) => Number(isStruck(a)) - Number(isStruck(b)))) {
    if (step.event && !leading.has(eventKey(step.event))) leading.set(eventKey(step.event), step);
  }
  return new Set(leading.values());
}

const isStruck = ({ supersededAt, event }: StepView): boolean => Boolean(supersededAt ?? event?.voided);

function toneOf({ step, data, event }: StepView): string {
  if (step === 'deadline.missed' && !data.window) return data.owedBy === 'company' ? 'bad' : 'warn';
  if (step === 'deadline.met') return 'good';
  if (step.startsWith('deadline.')) return 'term';
  return step.endsWith('.ordered') ? 'order' : event ? 'fact' : '';
}

function Step(props: StepView & { orders: OrderView[]; children?: Child }): Html {
  const { process, step, clause, data, workings, event, supersededAt } = props;
  const due = step === 'deadline.set' && (data.dueOn ?? data.dueAt);
  const text = (
    <>
      {stepText(props, props.orders)}
      {step === 'task.opened' && event && ` (${eventTitle(event)})`}
      {due && <span class="muted">{` · ${t('hasta el', 'until')} ${valueText(process, 'dueOn', due)}`}</span>}
    </>
  );
  const mark = event?.voided
    ? t('Anulado', 'Voided')
    : supersededAt && `${t('Sin efecto desde el', 'Superseded on')} ${formatDate(supersededAt)}`;
  return (
    <div>
      <p>
        {mark ? (
          <>
            <s>{text}</s> <span class="badge">{mark}</span>
          </>
        ) : (
          text
        )}
      </p>
      {event?.reason && <Reason {...event} />}
      {props.children}
      <details>
        <summary class="clause">
          {clause}
          {workings.length > 0 && <b>{t('Ver el cálculo', 'See the working')}</b>}
        </summary>
        <div class="detail">
          <Facts
            process={process}
            data={Object.fromEntries(Object.entries(data).filter(([name]) => name !== 'name' && hasFieldText(name)))}
          />
          {workings.length > 0 && <Workings process={process} workings={workings} />}
          <small>
            {event ? (
              <Origin process={process} event={event} />
            ) : (
              t('Lo determinó el proceso.', 'The process determined this.')
            )}
          </small>
        </div>
      </details>
    </div>
  );
}

export function Reason({ reason, actor }: { reason: string | null; actor: string }): Html {
  return (
    <blockquote>
      <span class="prose">{reason}</span> <small>— {actor}</small>
    </blockquote>
  );
}

export function Origin({ process, event }: { process: string; event: EventView }): Html {
  return <>{[eventTitle(event), timeText(process, event.time), event.actor].join(' · ')}</>;
}

export function Voided({ process, event: { voided } }: { process: string; event: EventView }): Html {
  if (!voided) return <></>;
  const when = timeText(process, voided.time);
  return (
    <blockquote class="voided">
      {t(`Lo anuló ${voided.actor} el ${when}`, `Voided by ${voided.actor} on ${when}`)}:{' '}
      <span class="prose">{voided.reason}</span>
    </blockquote>
  );
}

export function Facts({ process, data }: { process: string; data: Data }): Html {
  const shown = (name: string, value: unknown): Child => {
    if (typeof value !== 'object' || value === null)
      return <span title={String(value)}>{valueText(process, name, value)}</span>;
    if (!Array.isArray(value)) return <Facts process={process} data={value as Data} />;
    return value.map((one, index) => [index > 0 && typeof one !== 'object' && '; ', shown(name, one)]);
  };
  return (
    <dl class="facts">
      {Object.entries(data).map(([name, value]) => (
        <div>
          <dt>{fieldText(name)}</dt>
          <dd>{shown(name, value)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The fields of `data` that `other` does not have as they are. */
export function differing(data: Data, other: Data): Data {
  const names = Object.keys({ ...data, ...other }).filter((name) => !isDeepStrictEqual(data[name], other[name]));
  return Object.fromEntries(names.map((name) => [name, data[name]]));
}

function Workings({ process, workings }: { process: string; workings: Working[] }): Html {
  return (
    <ol class="workings">
      {workings.map(({ name, formula, inputs, value, clause }) => (
        <li>
          {fieldText(name)} = <strong title={value}>{valueText(process, name, value)}</strong>
          {formula !== 'rule value' && <code>{formula}</code>}
          <Facts process={process} data={inputs} />
          <span class="clause">{clause}</span>
        </li>
      ))}
    </ol>
  );
}
