// A case's customer, its letters and its whole file.
import { randomUUID } from 'node:crypto';
import type { Context } from 'hono';
import { processNamed } from '../../shared/catalogue.ts';
import { readScenarioEvents } from '../../shared/events.ts';
import { fieldLabel } from '../../shared/field-words.ts';
import { parse, prose } from '../../shared/fields.ts';
import { customerEvent, customerEventType } from '../../shared/parties.ts';
import { recordId } from '../../shared/requests.ts';
import { demand, may } from '../../shared/roles.ts';
import { readCustomer } from '../../store/customers.ts';
import { readCase } from '../../store/lists.ts';
import { readRehearsal } from '../../store/rehearsal-lists.ts';
import { sendToRehearsal } from '../../store/rehearsals.ts';
import { printCaseFile } from '../documents/case-file.tsx';
import { printLetter } from '../documents/letter.tsx';
import { hasCustomers, letterOf, type CaseRecord } from '../documents/read.ts';
import { sendEvents } from '../events.ts';
import { formatDate } from './format.ts';
import { casePath, Field, Form, page } from './layout.tsx';
import { faultIn, OtherFaults, ReasonField, statusOf, submit, type Posted } from './posted.tsx';
import { t, visit, type Html, type Section } from './visit.ts';

const FIELDS = ['name', 'identityNumber', 'address', 'city'];

export async function CaseLetters({ file }: { file: CaseRecord }): Promise<Html> {
  const { database, actor } = visit();
  const customer = await readCustomer(database, file);
  const letters = file.orders.flatMap((order) => {
    const letter = letterOf(order);
    return letter ? { order, title: letter.title } : [];
  });
  const wholeFile = (
    <a class="button quiet" href={`${casePath(file.id)}/file`}>
      {t('Expediente para imprimir', 'Whole file, to print')}
    </a>
  );
  if (!letters.length && !hasCustomers(file.process)) return <section class="card">{wholeFile}</section>;
  return (
    <section class="card">
      <h2>{t('Titular y cartas', 'Customer and letters')}</h2>
      {customer ? (
        <p class="prose">
          <b>{customer.name}</b> {customer.identityNumber}
          <br />
          {[customer.address, customer.city].filter(Boolean).join(', ')}
        </p>
      ) : (
        <p class="muted">{t('No hay nombre ni dirección registrados.', 'There is no name or address on file.')}</p>
      )}
      {may(actor, 'operate') && (
        <p>
          <a href={`${casePath(file.id)}/customer`}>{t('Registrar nombre y dirección', 'Record a name and address')}</a>
        </p>
      )}
      {letters.map(({ order, title }) => (
        <p>
          <a href={`/letters/${encodeURIComponent(order.id)}`} lang="es">
            {title}
          </a>{' '}
          <small class="muted">
            <time>{formatDate(order.orderedAt)}</time>
          </small>{' '}
          {order.status === 'withdrawn' && <span class="badge">{t('Retirada', 'Withdrawn')}</span>}
        </p>
      ))}
      {wholeFile}
    </section>
  );
}

const idIn = (c: Context): string => parse(recordId, c.req.param('id'), 'id');

export const letters: Section = {
  routes(app) {
    app.get('/letters/:id', (c) => printLetter(visit().database, idIn(c)));
    app.get('/cases/:id/file', (c) => printCaseFile(visit().database, idIn(c)));
    app.on(['GET', 'POST'], '/cases/:id/customer', async (c) => {
      const { database, actor } = visit();
      demand(actor, 'operate');
      const file = await readCase(database, idIn(c));
      const again = (posted: Posted): Promise<Response> => customerPage(c, file, posted);
      if (c.req.method === 'POST') return submit(c, (values) => record(file, values), again);
      return again({ values: { ...(await readCustomer(database, file)) }, problems: [] });
    });
  },
};

async function record({ id, process, subject, rehearsal }: CaseRecord, values: Posted['values']): Promise<string> {
  const { database, actor } = visit();
  const data = parse(customerEvent.data.extend({ reason: prose }), values);
  const clock = rehearsal && (await readRehearsal(database, rehearsal)).clock;
  const type = customerEventType(processNamed(process).country);
  const time = new Date(clock || Date.now()).toISOString();
  const event = { specversion: '1.0', id: randomUUID(), source: 'console', type, subject, time, data };
  if (rehearsal) await sendToRehearsal(database, rehearsal, readScenarioEvents([event]), actor.name);
  else await sendEvents(database, [event], actor);
  return casePath(id);
}

function customerPage(c: Context, file: CaseRecord, posted: Posted): Promise<Response> {
  const title = t(...customerEvent.title);
  const body = (
    <Form action={`${casePath(file.id)}/customer`} class="card narrow">
      <h1>{title}</h1>
      <p class="muted">
        <a href={casePath(file.id)}>{file.subject}</a> ·{' '}
        {t('Vale para las cartas pendientes y las futuras.', 'It serves pending and future letters.')}
      </p>
      <OtherFaults posted={posted} fields={[...FIELDS, 'reason']} />
      {FIELDS.map((name) => (
        <Field label={fieldLabel(name, visit().language)} error={faultIn(posted, name)}>
          <input name={name} value={posted.values[name]} required={name === 'name' || name === 'address'} />
        </Field>
      ))}
      <ReasonField posted={posted} />
      <button>{t('Guardar', 'Save')}</button>
    </Form>
  );
  return page(c, title, body, statusOf(posted));
}
