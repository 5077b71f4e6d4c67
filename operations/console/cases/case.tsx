import type { Context } from 'hono';
import type { Alarm } from '../../../shared/cases.ts';
import { processNamed } from '../../../shared/catalogue.ts';
import { capitalised } from '../../../shared/letters.ts';
import { may } from '../../../shared/roles.ts';
import type { TaskView } from '../../../shared/views.ts';
import type { CaseRecord } from '../../../store/lists.ts';
import { readProgress } from '../../../store/submissions.ts';
import { temporalUrl } from '../../api/cases.ts';
import { readCaseWithSummary } from '../../summary.ts';
import { Summary } from './account-summary.tsx';
import { CaseChart } from './case-chart.tsx';
import { idIn } from './case-in-path.ts';
import { correctEvent } from './correct-event.tsx';
import { CaseLetters } from './case-letters.tsx';
import { casePath, cyclePath, page } from '../page/layout.tsx';
import {
  Badge,
  caseStatus,
  deadlineStatus,
  deadlineText,
  dueText,
  Line,
  orderStatus,
  orderText,
  RehearsalNotice,
  taskText,
  timeText,
} from '../page/parts.tsx';
import { EventPicker } from './record-event.tsx';
import { OtherEvents, Timeline } from './timeline.tsx';
import { t, visit, type Html, type Section } from '../page/visit.ts';
import { PARTY_WORDS, sentence } from '../page/wording.ts';

export const casePage: Section = {
  routes(app) {
    app.get('/cases/:id', show);
    correctEvent.routes(app);
  },
};

async function show(c: Context): Promise<Response> {
  const { database } = visit();
  const id = idIn(c);
  const progress = await readProgress(database, id);
  if (!progress) return c.notFound();
  if (!progress.isStored) return page(c, id, <Waiting id={id} />);

  const file = await readCaseWithSummary(database, id);
  const name = [file.subject, file.key].filter(Boolean).join(' · ');
  const workflow = temporalUrl(visit(), file.workflowId);
  return page(
    c,
    name,
    <>
      <RehearsalNotice id={file.rehearsal} />
      {file.eventsWaiting ? (
        <Waiting id={id} />
      ) : (
        c.req.query('saved') && (
          <p class="notice good" role="status">
            {t('Quedó registrado.', 'It is recorded.')}
          </p>
        )
      )}
      <p class="row muted">
        <strong>{name}</strong> {t(...processNamed(file.process).title)} <Badge {...caseStatus(file)} />
        {file.cycle && <a href={cyclePath(file.cycle.id)}>{`${t('Ciclo', 'Cycle')} ${file.cycle.name}`}</a>}
      </p>
      <div class="heading">
        <h1>{sentence(file.process, 'stages', file.stage)}</h1>
        {workflow && (
          <a class="no-print" href={workflow} target="_blank" rel="noreferrer">
            {t('Ver en Temporal', 'See in Temporal')}
          </a>
        )}
      </div>
      <Doubts file={file} />
      <div class="columns case">
        <div>
          <Summary file={file} />
          <Attention file={file} />
          <Next file={file} alarm={progress.alarm} />
          <CaseChart file={file} />
        </div>
        <aside>
          <EventPicker file={file} />
          <Orders file={file} />
          <CaseLetters file={file} />
        </aside>
        <div>
          <section class="card">
            <h2>{t('Historia', 'Timeline')}</h2>
            <Timeline file={file} />
          </section>
          <OtherEvents file={file} />
        </div>
      </div>
    </>,
  );
}

function Waiting({ id }: { id: string }): Html {
  return (
    <p class="notice" role="status">
      {t(
        'Hay novedades guardadas que el caso aún no procesa.',
        'There is stored news that the case has yet to act on.',
      )}{' '}
      <a href={casePath(id)}>{t('Actualizar', 'Refresh')}</a>
    </p>
  );
}

const taskPath = ({ caseId, id }: TaskView): string =>
  `${casePath(caseId)}/tasks/${encodeURIComponent(id.slice(caseId.length + 1))}`;

function Doubts({ file: { doubts } }: { file: CaseRecord }): Html {
  if (!doubts.length) return <></>;
  const mayDecide = may(visit().actor, 'operate');
  return (
    <div class="notice warn" id="doubts" role="status">
      <b>
        {t(
          'Hay una duda. No se ordena ninguna suspensión ni corte hasta resolver:',
          'There is a doubt. No suspension or cut is ordered until this is resolved:',
        )}
      </b>
      <ul>
        {doubts.map((task) => (
          <li>
            <a href={mayDecide ? taskPath(task) : '#outstanding'}>{taskText(task)}</a>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Attention({ file }: { file: CaseRecord }): Html {
  const tasks = file.tasks.filter(({ status }) => status === 'open');
  const missed = file.deadlines.filter(({ status, closedAt }) => status === 'missed' && !closedAt);
  if (!tasks.length && !missed.length) return <></>;
  return (
    <section class="card attention" id="outstanding">
      <h2>{t('Pendiente', 'Outstanding')}</h2>
      <ul class="lines">
        {tasks.map((task) => (
          <Line what={taskText(task)} note={`${timeText(file.process, task.openedAt)} · ${task.clause}`}>
            {may(visit().actor, 'operate') && (
              <a class="button" href={taskPath(task)}>
                {t('Decidir', 'Decide')}
              </a>
            )}
          </Line>
        ))}
        {missed.map((one) => (
          <Line what={deadlineText(one)} note={`${t(...PARTY_WORDS[one.owedBy])} · ${dueText(one)} · ${one.clause}`}>
            <Badge {...deadlineStatus(one)} />
          </Line>
        ))}
      </ul>
    </section>
  );
}

function Next({ file, alarm }: { file: CaseRecord; alarm: Alarm | null }): Html {
  const coming = file.deadlines
    .filter(({ status }) => status === 'running')
    .map((one) => ({
      at: Date.parse(one.endsAt),
      when: dueText(one),
      what: `${one.window ? t('Termina la oportunidad', 'The chance ends') : t('Vence el plazo', 'The deadline falls')}: ${deadlineText(one)}`,
      note: `${t(...PARTY_WORDS[one.owedBy])} · ${one.clause}`,
    }));
  if (alarm) {
    const [clause = '', ...purpose] = alarm.summary.split(': ');
    const what = capitalised(t(alarm.es ?? 'el proceso vuelve a evaluar el caso', purpose.join(': ')));
    coming.push({ at: alarm.at, when: timeText(file.process, alarm.at), what, note: clause });
  }
  const idle =
    file.status === 'closed'
      ? t('Nada: el caso está cerrado.', 'Nothing: the case is closed.')
      : t(
          'Nada cambia con el tiempo: el caso espera una decisión, un resultado u otra novedad.',
          'Time alone changes nothing: the case waits for a decision, a result or other news.',
        );
  return (
    <section class="card" id="next">
      <h2>{t('Qué sigue si nadie actúa', 'What happens next if nobody acts')}</h2>
      {!coming.length && <span class="muted">{idle}</span>}
      <ul class="lines">
        {coming
          .sort((a, b) => a.at - b.at)
          .map(({ when, what, note }) => (
            <Line what={what} note={note}>
              <time class="badge">{when}</time>
            </Line>
          ))}
      </ul>
    </section>
  );
}

const ORDERS_SHOWN = 6;

function Orders({ file }: { file: CaseRecord }): Html {
  if (!file.orders.length) return <></>;
  const openFirst = file.orders.toReversed().sort((a, b) => Number(b.status === 'open') - Number(a.status === 'open'));
  const all = new URLSearchParams({ subject: file.subject, process: file.process, rehearsal: file.rehearsal ?? '' });
  return (
    <section class="card" id="orders">
      <div class="heading">
        <h2>{t('Órdenes', 'Orders')}</h2>
        <a href={`/orders?${all}`}>
          {t('Ver todas', 'See all')} ({file.orders.length})
        </a>
      </div>
      <ul class="lines">
        {openFirst.slice(0, ORDERS_SHOWN).map((order) => (
          <Line what={orderText(order, file.orders)} note={timeText(file.process, order.orderedAt)}>
            <Badge {...orderStatus(order)} />
          </Line>
        ))}
      </ul>
    </section>
  );
}
