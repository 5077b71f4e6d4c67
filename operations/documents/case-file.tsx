// A case's whole file (expediente), as one document for the regulator.
import type { Child } from 'hono/jsx';
import type { JSX } from 'hono/jsx/jsx-runtime';
import { processNamed } from '../../shared/catalogue.ts';
import { capitalised, penFor } from '../../shared/letters.ts';
import { localIso } from '../../shared/time.ts';
import type { DeadlineView, StepView } from '../../shared/views.ts';
import { say, type Words } from '../../shared/words.ts';
import type { Database } from '../../store/database.ts';
import { readCase } from '../../store/lists.ts';
import { formatNumber } from '../console/format.ts';
import { CaseCharts } from './chart.tsx';
import { Addressee, Heading, LetterSheet } from './letter.tsx';
import { onPaper, Table } from './paper.tsx';
import { plainly } from './plain.ts';
import { hasCustomers, readLetters, readParties, type AddressedLetter, type CaseRecord } from './read.ts';

const PARTIES = { company: 'Empresa', customer: 'Cliente', authority: 'Autoridad', agent: 'Agente' };
const DEADLINES = { running: 'En curso', met: 'Cumplido', missed: 'Vencido', lapsed: 'Sin objeto' };
const TASKS = { open: 'Pendiente', decided: 'Decidida', lapsed: 'Sin objeto' };
const ORDERS = {
  open: 'Pendiente',
  issued: 'Emitida',
  executed: 'Ejecutada',
  withdrawn: 'Retirada',
  failed: 'Fallida',
};

const day = (iso: string): string => iso.slice(0, 10).split('-').reverse().join('/');
const when = (iso: string | null): Child =>
  iso && (
    <time datetime={iso}>
      {day(iso)} {iso.slice(11, 16)}
    </time>
  );

export async function printCaseFile(database: Database, id: string): Promise<Response> {
  const file = await readCase(database, id);
  const { title, country, words } = processNamed(file.process);
  const { customer, letterhead } = await readParties(
    database,
    file,
    file.status === 'closed' ? file.updatedAt : undefined,
  );
  const letters = await readLetters(database, file);
  return onPaper(`Expediente ${file.id}`, [
    <article class="record">
      <Heading file={file} letterhead={letterhead} />
      <h1>Expediente · {title[0]}</h1>
      <p class="note">
        {file.id} · Exportado el {penFor(country).date(localIso(country, Date.now()))} · Horas locales
      </p>
      <p>
        Caso {file.status === 'open' ? 'abierto' : 'cerrado'}. Inicio: {when(file.openedAt)}. Estado:{' '}
        {say(words, 'stages', file.stage, 'es')}.{' '}
        {file.eventsWaiting && <mark>Hay hechos recibidos que este expediente aún no refleja.</mark>}
      </p>
      <h2>1. Partes</h2>
      {customer || hasCustomers(file.process) ? (
        <>
          <p>
            La empresa del membrete y el titular de <b>{file.subject}</b>:
          </p>
          <Addressee customer={customer} />
        </>
      ) : (
        <p>
          La empresa del membrete, en el caso de <b>{file.subject}</b>.
        </p>
      )}
      <CaseCharts file={file} language="es" />
      <Record file={file} letters={letters} />
    </article>,
    ...letters.map((letter) => <LetterSheet file={file} letter={letter} />),
  ]);
}

function deadlineStatus({ status, data }: DeadlineView): string {
  return status === 'missed' && data.window ? 'Terminó sin usarse' : DEADLINES[status];
}

function Record({ file, letters }: { file: CaseRecord; letters: AddressedLetter[] }): JSX.Element {
  const { words, country } = processNamed(file.process);
  const written = ([field, value]: [string, unknown]): [string, unknown] => {
    if (typeof value !== 'string' || /^(id|year|subject)$|Ids?$/.test(field)) return [field, value];
    if (/^-?\d+(\.\d+)?$/.test(value)) return [field, formatNumber(country, value)];
    return [field, /^\d{4}-\d\d(-\d\d)?$/.test(value) ? day(value) : value];
  };
  const text = (group: keyof Words, name: string, data: object = {}): string =>
    capitalised(say(words, group, name, 'es', Object.fromEntries(Object.entries(data).map(written))));
  const sentence = ({ step, data }: StepView): string => text('steps', step, data);
  const steps = file.timeline.map((step, index) => ({ ...step, number: index + 1 }));
  return (
    <>
      <h2>2. Actuaciones</h2>
      <Table
        columns={['N.º', 'Fecha', 'Actuación', 'Fundamento']}
        rows={steps.map((step) => [
          step.number,
          when(step.at),
          <>
            {sentence(step)}
            {step.event && <small> (registró: {step.event.actor})</small>}
          </>,
          step.clause,
        ])}
      />
      <h2>3. Plazos</h2>
      <Table
        columns={['Plazo', 'A cargo de', 'Vence', 'Estado', 'Fundamento']}
        rows={file.deadlines.map((deadline) => [
          text('deadlines', deadline.name, deadline.data),
          PARTIES[deadline.owedBy],
          deadline.dueOn ? day(deadline.dueOn) : when(deadline.endsAt),
          <>
            {deadlineStatus(deadline)} {when(deadline.closedAt)}
          </>,
          deadline.clause,
        ])}
      />
      <h2>4. Decisiones y sus motivos</h2>
      <Table
        columns={['N.º', 'Fecha', 'Decisión', 'Quién', 'Motivo']}
        rows={steps.flatMap(({ event, ...step }) =>
          event?.reason ? [[step.number, when(step.at), sentence({ ...step, event }), event.actor, event.reason]] : [],
        )}
      />
      <h3>Asuntos sometidos al personal</h3>
      <Table
        columns={['Asunto', 'Desde', 'Resultado', 'Fundamento']}
        rows={file.tasks.map((task) => [
          text('tasks', task.kind, task.data),
          when(task.openedAt),
          <>
            {task.decision ? text('codes', task.decision) : TASKS[task.status]} {when(task.closedAt)}
          </>,
          task.clause,
        ])}
      />
      <h2>5. Órdenes</h2>
      <Table
        columns={['Orden', 'Fecha', 'Estado', 'Fundamento']}
        rows={file.orders.map((order) => [
          text('steps', `${order.kind}.ordered`, order.data),
          when(order.orderedAt),
          <>
            {ORDERS[order.status]} {when(order.closedAt)}
          </>,
          order.clause,
        ])}
      />
      <h2>6. Cálculos</h2>
      {steps.map((step) => {
        if (!step.workings.length) return undefined;
        const first = steps.find(({ workings }) => JSON.stringify(workings) === JSON.stringify(step.workings));
        return (
          <>
            <h3>
              Actuación {step.number}. {sentence(step)}
            </h3>
            {first === step ? (
              <Workings step={step} />
            ) : (
              <p class="note">El mismo cálculo de la actuación {first?.number}.</p>
            )}
          </>
        );
      })}
      <h2>7. Cartas anexas</h2>
      <Table
        columns={['Carta', 'Fecha', 'Estado']}
        rows={letters.map(({ title, order }) => [title, when(order.orderedAt), ORDERS[order.status]])}
      />
    </>
  );
}

function Workings({ step }: { step: StepView }): JSX.Element {
  return (
    <Table
      class="workings"
      columns={['Concepto y fórmula', 'Datos', 'Valor', 'Fundamento']}
      rows={step.workings.map(({ name, formula, inputs, value, clause }) => [
        <>
          <b>{name}</b> {formula}
        </>,
        plainly(inputs),
        value,
        clause,
      ])}
    />
  );
}
