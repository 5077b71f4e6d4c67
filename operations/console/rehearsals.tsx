// Rehearsals: pick an example, move its clock, see what happens.
import type { Context } from 'hono';
import { processNamed } from '../../shared/catalogue.ts';
import { typeNamed } from '../../shared/events.ts';
import { date, parse } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { paging, rehearsalId } from '../../shared/requests.ts';
import { demand, may } from '../../shared/roles.ts';
import { DAY, endOfDay, localDate, MINUTE, type Country, type Instant } from '../../shared/time.ts';
import type { TimelineEntry } from '../../shared/views.ts';
import type { Phrase } from '../../shared/words.ts';
import { listCases } from '../../store/lists.ts';
import { listRehearsals, readRehearsal, readScript } from '../../store/rehearsal-lists.ts';
import { moveClock } from '../../store/rehearsals.ts';
import { exampleNames, readExample } from '../rehearsals/examples.ts';
import { openRehearsal, readRehearsalFile, removeRehearsal, waitForRest } from '../rehearsals/rehearse.ts';
import { formatDate, formatTime } from './page/format.ts';
import { answerForm, withoutFaults, filledIn, OtherFaults, readForm, type Posted } from './forms/forms.tsx';
import { casePath, Field, Form, page } from './page/layout.tsx';
import { stepText } from './page/parts.tsx';
import { t, visit, type Html, type Section } from './page/visit.ts';
import { sentence } from './page/wording.ts';

const WAIT_MS = 20_000;
const LEAPS: [days: number, Phrase][] = [
  [1, ['+1 día', '+1 day']],
  [7, ['+7 días', '+7 days']],
  [30, ['+30 días', '+30 days']],
];

const idIn = (c: Context): string => parse(rehearsalId, c.req.param('id'), 'id');

export const rehearsalPages: Section = {
  nav: { path: '/rehearsals', title: ['Ensayos', 'Rehearsals'] },
  routes(app) {
    app.get('/rehearsals', listPage);
    app.get('/rehearsals/:id', (c) => rehearsalPage(c, withoutFaults()));
    app.post('/rehearsals/*', (_, next) => (demand(visit().actor, 'operate'), next()));
    app.post('/rehearsals', async (c) => {
      const { database, actor } = visit();
      const { example, to } = filledIn(await readForm(c));
      const name =
        exampleNames().find((name) => name === example) ?? refuse('example', 'is not an example', 'not-found');
      const scenario = await readExample(name);
      const start = Math.min(scenario.until, ...scenario.events.map(({ time }) => Date.parse(time)));
      const id = await openRehearsal(
        database,
        { ...scenario, until: to === 'end' ? scenario.until : start },
        actor.name,
      );
      return c.redirect(await onceAtRest(c, id), 303);
    });
    app.post('/rehearsals/:id/clock', (c) =>
      answerForm(
        c,
        (form) => advance(c, form),
        (posted) => rehearsalPage(c, posted),
      ),
    );
    app.post('/rehearsals/:id/delete', async (c) => {
      const { database, client, actor } = visit();
      await removeRehearsal(database, client, idIn(c), actor.name);
      return c.redirect('/rehearsals', 303);
    });
  },
};

async function onceAtRest(c: Context, id: string): Promise<string> {
  await waitForRest(visit().database, id, WAIT_MS, c.req.raw.signal);
  return `/rehearsals/${id}`;
}

/** A button names its instant outright, so that a second click moves nothing further. */
async function advance(c: Context, form: URLSearchParams): Promise<string> {
  const { until, day } = filledIn(form);
  const { database } = visit();
  const id = idIn(c);
  const { clock } = await readRehearsal(database, id);
  const { country } = await readScript(database, id);
  const to = /^\d{1,13}$/.test(until ?? '') ? Number(until) : endOfDay(country, parse(date, day, 'day')) - MINUTE;
  parse(date, localDate(country, to), 'day');
  if (clock && to < Date.parse(clock)) refuse('day', t('El reloj no puede retroceder.', 'The clock cannot go back.'));
  await moveClock(database, id, to);
  return onceAtRest(c, id);
}

async function listPage(c: Context): Promise<Response> {
  const { database, actor } = visit();
  const { items, next } = await listRehearsals(database, parse(paging, c.req.query()));
  const names = may(actor, 'operate') ? exampleNames() : [];
  const examples = await Promise.all(names.map(async (name) => ({ name, about: (await readExample(name)).about })));
  const title = t('Ensayos', 'Rehearsals');
  return page(
    c,
    title,
    <>
      <h1>{title}</h1>
      <p class="muted">
        {t(
          'Un ensayo corre el proceso real con un reloj que solo avanza cuando usted lo mueve. Sus órdenes nunca salen.',
          'A rehearsal runs the real process on a clock that moves only when you move it. Its orders never leave.',
        )}
      </p>
      <div class="grid">
        <section class="card">
          <h2>{t('En curso', 'Under way')}</h2>
          {!items.length && <p class="empty">{t('No hay ensayos.', 'There are no rehearsals.')}</p>}
          <table>
            {items.map(({ id, about, createdBy, createdAt }) => (
              <tr>
                <td class="prose">
                  <a href={`/rehearsals/${id}`}>{about ?? id}</a>
                  <small>
                    {createdBy}, {formatDate(createdAt)}
                  </small>
                </td>
              </tr>
            ))}
          </table>
          {next && <a href={`/rehearsals?${new URLSearchParams({ after: next })}`}>{t('Siguientes', 'Next')}</a>}
        </section>
        {examples.length > 0 && (
          <section class="card">
            <h2>{t('Empezar con un ejemplo', 'Start from an example')}</h2>
            <table>
              {examples.map(({ name, about }) => (
                <tr>
                  <td>
                    <Form action="/rehearsals">
                      <input type="hidden" name="example" value={name} />
                      <p lang="es">{about ?? name}</p>
                      <div class="row">
                        <button class="quiet">{t('Paso a paso', 'Step by step')}</button>
                        <button class="link" name="to" value="end">
                          {t('Hasta el final', 'To the end')}
                        </button>
                      </div>
                    </Form>
                  </td>
                </tr>
              ))}
            </table>
          </section>
        )}
      </div>
    </>,
  );
}

async function rehearsalPage(c: Context, posted: Posted): Promise<Response> {
  const { database, actor } = visit();
  const { id, about, clock, atRest, timeline } = await readRehearsalFile(database, idIn(c));
  const { country, coming } = await readScript(database, id);
  const { items: cases } = await listCases(database, { rehearsal: id, limit: 100 });
  const now = clock ? Date.parse(clock) : undefined;
  const deadlines = cases.flatMap(({ nextDeadline }) => (nextDeadline ? Date.parse(nextDeadline) : []));
  const title = t('Ensayo', 'Rehearsal');
  const body = (
    <>
      <h1>{title}</h1>
      <p class="muted prose">{about ?? id}</p>
      {!atRest && (
        <p class="notice">
          {t('Los casos aún se están poniendo al día.', 'The cases are still catching up.')}{' '}
          <a href={`/rehearsals/${id}`}>{t('Actualizar', 'Refresh')}</a>
        </p>
      )}
      <section class="card">
        <h2>
          {t('Reloj', 'Clock')}: {now ? formatTime(country, now) : t('sin iniciar', 'not started')}
        </h2>
        {may(actor, 'operate') && (
          <Clock
            id={id}
            country={country}
            now={now}
            posted={posted}
            nextEvent={coming[0]?.at}
            nextDeadline={deadlines.length ? Math.min(...deadlines) : undefined}
          />
        )}
      </section>
      <div class="columns">
        <section class="card">
          <h2>{t('Lo que pasó, desde lo más reciente', 'What happened, latest first')}</h2>
          {!timeline.length && <p class="empty">{t('Nada todavía.', 'Nothing yet.')}</p>}
          <table>
            {timeline.toReversed().map((entry) => (
              <RehearsalStep entry={entry} />
            ))}
          </table>
        </section>
        <div>
          <section class="card">
            <h2>{t('Casos', 'Cases')}</h2>
            {cases.map(({ id, process, subject, key, stage }) => (
              <p>
                <a href={casePath(id)}>
                  {t(...processNamed(process).title)} · {key ?? subject}
                </a>
                <br />
                {sentence(process, 'stages', stage)}
              </p>
            ))}
          </section>
          {coming.length > 0 && (
            <section class="card">
              <h2>{t('Próximos hechos del guion', 'Next in the script')}</h2>
              <table>
                {coming.map(({ type, at }) => (
                  <tr>
                    <td>
                      {t(...(typeNamed(type)?.title ?? [type, type]))}
                      <small>{formatTime(country, at)}</small>
                    </td>
                  </tr>
                ))}
              </table>
            </section>
          )}
          {may(actor, 'operate') && (
            <details class="card">
              <summary>{t('Eliminar este ensayo', 'Delete this rehearsal')}</summary>
              <Form action={`/rehearsals/${id}/delete`}>
                <p>
                  {t('Se borran sus casos y no se puede deshacer.', 'Its cases are erased, and that cannot be undone.')}
                </p>
                <button>{t('Sí, eliminar', 'Yes, delete')}</button>
              </Form>
            </details>
          )}
        </div>
      </div>
    </>
  );
  return page(c, title, body, posted.status);
}

function RehearsalStep({ entry }: { entry: TimelineEntry }): Html {
  const { process, at, clause, supersededAt } = entry;
  const { country } = processNamed(process);
  return (
    <tr>
      <td class="prose">
        {supersededAt ? (
          <>
            <s>{stepText(entry)}</s> <span class="badge">{t('Sin efecto', 'Superseded')}</span>
          </>
        ) : (
          stepText(entry)
        )}
        <small>
          {formatTime(country, at)} · {clause}
        </small>
      </td>
    </tr>
  );
}

function Clock(props: {
  id: string;
  country: Country;
  posted: Posted;
  now?: Instant;
  nextEvent?: Instant;
  nextDeadline?: Instant;
}): Html {
  const { id, country, posted, now, nextEvent, nextDeadline } = props;
  const leaps: [Instant | undefined, Phrase][] = [
    [nextEvent, ['Al siguiente hecho', 'To the next event']],
    [nextDeadline, ['Al siguiente plazo', 'To the next deadline']],
    ...LEAPS.map(([days, label]): [Instant | undefined, Phrase] => [now && now + days * DAY, label]),
  ];
  return (
    <div class="heading clock">
      <OtherFaults posted={posted} fields={['day']} />
      <Form action={`/rehearsals/${id}/clock`} class="row">
        {leaps.map(
          ([until, label], index) =>
            until && (
              <button name="until" value={until} class={index ? 'quiet' : undefined}>
                {t(...label)}
              </button>
            ),
        )}
      </Form>
      <Form action={`/rehearsals/${id}/clock`} class="filters">
        <Field label={t('Hasta el final del día', 'To the end of the day')} error={posted.faults.get('day')}>
          <input
            type="date"
            name="day"
            value={posted.form.get('day') ?? ''}
            min={now ? localDate(country, now) : undefined}
            required
          />
        </Field>
        <button class="quiet">{t('Avanzar', 'Advance')}</button>
      </Form>
    </div>
  );
}
