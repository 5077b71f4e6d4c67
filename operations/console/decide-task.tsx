import type { Context } from 'hono';
import { processNamed } from '../../shared/catalogue.ts';
import { parse } from '../../shared/fields.ts';
import { Refusal, type Problem } from '../../shared/refusal.ts';
import { decision, recordId } from '../../shared/requests.ts';
import { demand } from '../../shared/roles.ts';
import type { TaskView } from '../../shared/views.ts';
import { decideTask } from '../../store/decisions.ts';
import { readCase } from '../../store/lists.ts';
import { hasDecided } from '../../store/submissions.ts';
import { ReasonField } from './form-controls.tsx';
import { complaint } from './form-values.ts';
import { casePath, Form, page } from './layout.tsx';
import { RehearsalNotice, taskText } from './parts.tsx';
import { backToCase, formOf, isConflict } from './submit.ts';
import { Facts, Origin, Reason } from './timeline.tsx';
import { t, visit, type Section } from './visit.ts';
import { hasFieldText, sentence } from './wording.ts';

export const decideTasks: Section = {
  routes(app) {
    app.on(['GET', 'POST'], '/cases/:id/tasks/:task', async (c) => {
      const { database, actor } = visit();
      demand(actor, 'operate');
      const file = await readCase(database, parse(recordId, c.req.param('id'), 'id'));
      const task = file.tasks.find(({ id }) => id === `${file.id}:${c.req.param('task')}`);
      if (!task) return c.notFound();
      if (c.req.method !== 'POST') return taskPage(c, task, file.rehearsal, new URLSearchParams(), []);

      const form = await formOf(c);
      try {
        const made = parse(decision, { decision: form.get('decision') ?? '', reason: form.get('reason') ?? '' });
        await decideTask(database, task.id, made, actor.name).catch(async (error: unknown) => {
          if (!isConflict(error) || !(await hasDecided(database, task, made, actor.name))) throw error;
        });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return taskPage(c, task, file.rehearsal, form, error.problems);
      }
      return backToCase(c, file.id);
    });
  },
};

function taskPage(
  c: Context,
  task: TaskView,
  rehearsal: string | null,
  form: URLSearchParams,
  problems: Problem[],
): Promise<Response> {
  const { process, event } = task;
  const errors = new Map(problems.map(({ field, message }) => [field, complaint(message)]));
  const isClosed = task.status !== 'open' || errors.has('id');
  const facts = Object.entries({ ...task.data, ...event?.data }).filter(([name]) => hasFieldText(name));
  const body = (
    <Form action={visit().url.pathname} class="card sheet">
      <RehearsalNotice id={rehearsal} />
      <p class="muted">{`${task.subject} · ${t(...processNamed(process).title)}`}</p>
      <h1>{taskText(task)}</h1>
      {isClosed && (
        <p class="notice warn">
          {t('Esta tarea ya se decidió o quedó sin efecto.', 'This task has been decided or has lapsed.')}
        </p>
      )}
      <div class="detail">
        {event && (
          <p>
            <Origin process={process} event={event} />
          </p>
        )}
        {event?.reason && <Reason {...event} />}
        <Facts process={process} data={Object.fromEntries(facts)} />
        <span class="clause">{task.clause}</span>
      </div>
      <fieldset>
        <legend>{t('Decisión *', 'Decision *')}</legend>
        {task.choices.map((choice) => (
          <label class="tick">
            <input type="radio" name="decision" value={choice} checked={choice === form.get('decision')} />{' '}
            {sentence(process, 'codes', choice)}
          </label>
        ))}
        {errors.has('decision') && (
          <small class="error" role="alert">
            {t('Elija una opción.', 'Choose an option.')}
          </small>
        )}
      </fieldset>
      <ReasonField value={form.get('reason')} error={errors.get('reason')} />
      <div class="row">
        {!isClosed && <button>{t('Decidir', 'Decide')}</button>}
        <a class="button quiet" href={casePath(task.caseId)}>
          {t('Volver al caso', 'Back to the case')}
        </a>
      </div>
    </Form>
  );
  return page(c, taskText(task), body, errors.has('id') ? 409 : problems.length ? 400 : 200);
}
