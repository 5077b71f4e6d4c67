// A form for any event that a person may send, to a case that exists or to open one.
import { randomUUID } from 'node:crypto';
import type { Context } from 'hono';
import { z } from 'zod';
import { caseRef, type Data } from '../../shared/cases.ts';
import { processes, processNamed, type ListedProcess } from '../../shared/catalogue.ts';
import { date, parse } from '../../shared/fields.ts';
import type { EventType } from '../../shared/process.ts';
import { refuse, Refusal, type Problem } from '../../shared/refusal.ts';
import { recordId } from '../../shared/requests.ts';
import { demand, may, maySend } from '../../shared/roles.ts';
import { localInstant, localIso, type Country } from '../../shared/time.ts';
import type { CaseFileView } from '../../shared/views.ts';
import { readCase } from '../../store/lists.ts';
import { Controls, ReasonField } from './form-controls.tsx';
import { complaint, readTyped, toData, type Shape } from './form-values.ts';
import { casePath, Field, Form, page } from './layout.tsx';
import { RehearsalNotice, Select } from './parts.tsx';
import { backToCase, check, formOf, isConflict, submit } from './submit.ts';
import { t, visit, type Html, type Section } from './visit.ts';

type CaseFile = Omit<CaseFileView, 'temporalUrl'>;

interface Target {
  process: ListedProcess;
  type: string;
  event: EventType;
  /** The fields that the person fills in. */
  shape: Shape;
  file?: CaseFile;
}

export const recordEvent: Section = {
  routes(app) {
    app.get('/new-case', newCasePage);
    app.on(['GET', 'POST'], '/new-case/:process', (c) => answer(c, targetOf(c, c.req.param('process'))));
    app.on(['GET', 'POST'], '/cases/:id/record', async (c) => {
      const file = await readCase(visit().database, parse(recordId, c.req.param('id'), 'id'));
      return answer(c, targetOf(c, file.process, file));
    });
  },
};

function offered({ events }: ListedProcess, file?: CaseFile): [string, EventType][] {
  const { actor } = visit();
  if (file?.rehearsal && !may(actor, 'operate')) return [];
  return Object.entries(events).filter(([, event]) => event.from !== 'system' && maySend(actor, event));
}

function targetOf(c: Context, name: string, file?: CaseFile): Target {
  const process = processNamed(name);
  const [type, event] =
    offered(process, file).find(([type]) => type === c.req.query('type')) ??
    refuse('', t('Su rol no permite registrar esto.', 'Your role may not record this.'), 'forbidden');
  const { properties, required = [] } = z.toJSONSchema(event.data, { io: 'input', unrepresentable: 'any' }) as Shape;
  const { keyField = '' } = process;
  const asked = Object.entries(properties ?? {}).filter(([name]) => name !== 'reason' && !(file && name === keyField));
  return {
    process,
    type,
    event,
    file,
    shape: { properties: Object.fromEntries(asked), required: [...required, keyField] },
  };
}

async function answer(c: Context, target: Target): Promise<Response> {
  const form = c.req.method === 'POST' ? await formOf(c) : new URLSearchParams({ id: randomUUID() });
  if (c.req.method !== 'POST' || form.has('more')) return formPage(c, target, form, []);

  const { process, type, shape, file } = target;
  const { country, keyField } = process;
  const problems: Problem[] = [];
  const data: Data = {
    ...(toData(readTyped(form, shape, 'data'), shape, 'data', country, problems) as Data | undefined),
    ...(keyField && file && { [keyField]: file.key }),
    reason: form.get('reason') ?? '',
  };
  if (keyField && !data[keyField]) problems.push({ field: `data.${keyField}`, message: 'is required' });
  const subject = file?.subject ?? form.get('subject')?.trim() ?? '';
  const submission = { id: form.get('id') ?? '', type, subject, time: instantOf(country, form.get('time')), data };
  const rehearsal = file?.rehearsal ?? undefined;
  try {
    if (problems.length) check(submission, rehearsal);
    else await submit(submission, rehearsal);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (isConflict(error)) form.set('id', randomUUID());
    problems.push(
      ...error.problems.map(({ field, message }) => ({ field: field.replace(/^events\[0]\.?/, ''), message })),
    );
  }
  if (problems.length) return formPage(c, target, form, problems);
  return backToCase(c, file?.id ?? caseRef(process.name, subject, keyField && String(data[keyField])).id);
}

/** What is no time is passed on, for the event's own check to refuse. */
function instantOf(country: Country, typed: string | null): string | undefined {
  if (!typed) return undefined;
  const [, day = '', time] = /^(.{10})T((?:[01]\d|2[0-3]):[0-5]\d)$/.exec(typed) ?? [];
  return date.safeParse(day).success ? localIso(country, localInstant(country, day, time)) : typed;
}

function formPage(
  c: Context,
  { process, event, shape, file }: Target,
  form: URLSearchParams,
  problems: Problem[],
): Promise<Response> {
  const { url } = visit();
  const errors = new Map(problems.toReversed().map(({ field, message }) => [field, complaint(message)]));
  const known = (field: string): string[] => [
    ...new Set(file?.timeline.map(({ data }) => data[field]).filter((value) => typeof value === 'string')),
  ];
  const back = file ? casePath(file.id) : '/new-case';
  const summary = errors.has('id')
    ? t(
        'Este formulario ya se envió con otros datos. Envíelo de nuevo solo si es otro hecho.',
        'This form was already sent with other data. Send it again only if this is another fact.',
      )
    : (errors.get('data') ??
      errors.get('') ??
      t('No se guardó nada. Revise los campos marcados.', 'Nothing was saved. Check the marked fields.'));
  const body = (
    <Form action={url.pathname + url.search} class="card sheet">
      {/* Enter presses a form's first button, which must not be "More rows". */}
      <button hidden />
      <RehearsalNotice id={file?.rehearsal} />
      <p class="muted">{[file?.subject, file?.key, t(...process.title)].filter(Boolean).join(' · ')}</p>
      <h1>{t(...event.title)}</h1>
      {problems.length > 0 && <p class="notice bad">{summary}</p>}
      <input type="hidden" name="id" value={form.get('id') ?? ''} />
      {!file && (
        <Field label={t('Cuenta o suministro *', 'Account or supply *')} error={errors.get('subject')}>
          <input name="subject" value={form.get('subject') ?? ''} />
        </Field>
      )}
      <Controls
        sheet={{ process: process.name, form, errors, known }}
        shape={shape}
        path="data"
        typed={readTyped(form, shape, 'data')}
        required
      />
      <Field
        label={t('Cuándo ocurrió', 'When it happened')}
        hint={t(
          'En la hora del país del caso. Los plazos corren desde entonces. En blanco: ahora.',
          "In the time of the case's country. Terms run from then. Blank: now.",
        )}
        error={errors.get('time')}
      >
        <input type="datetime-local" name="time" value={form.get('time') ?? ''} />
      </Field>
      <ReasonField value={form.get('reason')} error={errors.get('data.reason')} />
      <div class="row">
        <button>{t('Registrar', 'Record')}</button>
        <a class="button quiet" href={back}>
          {t('Cancelar', 'Cancel')}
        </a>
      </div>
    </Form>
  );
  return page(c, t(...event.title), body, problems.length ? 400 : 200);
}

function Picker({ title, action, events }: { title: string; action: string; events: [string, EventType][] }): Html {
  if (!events.length) return <></>;
  return (
    <form class="card no-print" action={action}>
      <h2>{title}</h2>
      <Field label={t('Qué desea registrar', 'What to record')}>
        <Select
          name="type"
          blank={t('Elija…', 'Choose…')}
          options={events.map(([type, { title }]) => [type, t(...title)])}
          required
        />
      </Field>
      <button>{t('Continuar', 'Continue')}</button>
    </form>
  );
}

export function EventPicker({ file }: { file: CaseFile }): Html {
  return (
    <Picker
      title={t('Actuar', 'Act')}
      action={`${casePath(file.id)}/record`}
      events={offered(processNamed(file.process), file)}
    />
  );
}

function newCasePage(c: Context): Promise<Response> {
  demand(visit().actor, 'send');
  const title = t('Abrir un caso', 'Open a case');
  return page(
    c,
    title,
    <>
      <h1>{title}</h1>
      <p class="muted">
        {t(
          'Un caso se abre con su primer hecho. Si ya existe, el hecho se le añade.',
          'A case opens with its first fact. If it exists, the fact is added to it.',
        )}
      </p>
      <div class="grid">
        {processes.map((process) => (
          <Picker title={t(...process.title)} action={`/new-case/${process.name}`} events={offered(process)} />
        ))}
      </div>
    </>,
  );
}
