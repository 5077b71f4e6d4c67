// A case's whole file (expediente), as one document for the regulator.
import type { Child } from 'hono/jsx';
import type { JSX } from 'hono/jsx/jsx-runtime';
import { processNamed } from '../../shared/catalogue.ts';
import { penFor } from '../../shared/letters.ts';
import { localIso } from '../../shared/time.ts';
import type { StepView } from '../../shared/views.ts';
import { say } from '../../shared/words.ts';
import type { Database } from '../../store/database.ts';
import { readCase, type CaseRecord } from '../../store/lists.ts';
import { deadlineStatus, deadlineText, orderStatus, taskStatus, taskText } from '../console/page/parts.tsx';
import { PARTY_WORDS, sentence } from '../console/page/wording.ts';
import { CaseCharts } from './chart.tsx';
import { Addressee, Heading, LetterSheet } from './letter.tsx';
import { printablePage, Table } from './paper.tsx';
import { asPlainText } from './plain.ts';
import { hasCustomers, readLetters, readParties, type AddressedLetter } from './read.ts';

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
  return printablePage(`Expediente ${file.id}`, [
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

function Record({ file, letters }: { file: CaseRecord; letters: AddressedLetter[] }): JSX.Element {
  const { process } = file;
  const stepText = ({ step, data }: StepView): string => sentence(process, 'steps', step, data);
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
            {stepText(step)}
            {step.event && <small> (registró: {step.event.actor})</small>}
          </>,
          step.clause,
        ])}
      />
      <h2>3. Plazos</h2>
      <Table
        columns={['Plazo', 'A cargo de', 'Vence', 'Estado', 'Fundamento']}
        rows={file.deadlines.map((deadline) => [
          deadlineText(deadline),
          PARTY_WORDS[deadline.owedBy][0],
          deadline.dueOn ? day(deadline.dueOn) : when(deadline.endsAt),
          <>
            {deadlineStatus(deadline).words[0]} {when(deadline.closedAt)}
          </>,
          deadline.clause,
        ])}
      />
      <h2>4. Decisiones y sus motivos</h2>
      <Table
        columns={['N.º', 'Fecha', 'Decisión', 'Quién', 'Motivo']}
        rows={steps.flatMap(({ event, ...step }) =>
          event?.reason ? [[step.number, when(step.at), stepText({ ...step, event }), event.actor, event.reason]] : [],
        )}
      />
      <h3>Asuntos sometidos al personal</h3>
      <Table
        columns={['Asunto', 'Desde', 'Resultado', 'Fundamento']}
        rows={file.tasks.map((task) => [
          taskText(task),
          when(task.openedAt),
          <>
            {task.decision ? sentence(process, 'codes', task.decision) : taskStatus(task).words[0]}{' '}
            {when(task.closedAt)}
          </>,
          task.clause,
        ])}
      />
      <h2>5. Órdenes</h2>
      <Table
        columns={['Orden', 'Fecha', 'Estado', 'Fundamento']}
        rows={file.orders.map((order) => [
          sentence(process, 'steps', `${order.kind}.ordered`, order.data),
          when(order.orderedAt),
          <>
            {orderStatus(order).words[0]} {when(order.closedAt)}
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
              Actuación {step.number}. {stepText(step)}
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
        rows={letters.map(({ title, order }) => [title, when(order.orderedAt), orderStatus(order).words[0]])}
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
        asPlainText(inputs),
        value,
        clause,
      ])}
    />
  );
}
