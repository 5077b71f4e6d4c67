// A case's steps as a line in time. Each opens to its figures and to how they were worked out.
import type { Child } from 'hono/jsx';
import type { Data, Working } from '../../../shared/cases.ts';
import { typeNamed } from '../../../shared/events.ts';
import type { StepView } from '../../../shared/views.ts';
import { formatDate } from '../page/format.ts';
import { timeText } from '../page/parts.tsx';
import { t, type Html } from '../page/visit.ts';
import { fieldText, hasFieldText, sentence, valueText } from '../page/wording.ts';

export function Timeline({ steps }: { steps: StepView[] }): Html {
  return (
    <ol class="timeline">
      {steps.map((step, index) => {
        const day = step.at.slice(0, 10);
        return (
          <li class={toneOf(step)}>
            <time datetime={step.at}>
              {day !== steps[index - 1]?.at.slice(0, 10) && <strong>{formatDate(day)}</strong>} {step.at.slice(11, 16)}
            </time>
            <Step {...step} />
          </li>
        );
      })}
    </ol>
  );
}

function toneOf({ step, data, event }: StepView): string {
  if (step === 'deadline.missed' && !data.window) return data.owedBy === 'company' ? 'bad' : 'warn';
  if (step === 'deadline.met') return 'good';
  if (step.startsWith('deadline.')) return 'term';
  return step.endsWith('.ordered') ? 'order' : event ? 'fact' : '';
}

function Step({ process, step, clause, data, workings, event }: StepView): Html {
  const due = step === 'deadline.set' && (data.dueOn ?? data.dueAt);
  return (
    <div>
      <p>
        {sentence(process, 'steps', step, data)}
        {due && <span class="muted">{` · ${t('hasta el', 'until')} ${valueText(process, 'dueOn', due)}`}</span>}
      </p>
      {event?.reason && <Reason {...event} />}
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

export function Origin({ process, event }: { process: string; event: NonNullable<StepView['event']> }): Html {
  const title = typeNamed(event.type)?.title;
  return <>{[title ? t(...title) : event.type, timeText(process, event.time), event.actor].join(' · ')}</>;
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
