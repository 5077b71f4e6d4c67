import { randomUUID } from 'node:crypto';
import type { Context } from 'hono';
import { processNamed } from '../../../shared/catalogue.ts';
import { fieldLabel } from '../../../shared/field-words.ts';
import { parse, prose } from '../../../shared/fields.ts';
import { customerEvent, customerEventType } from '../../../shared/parties.ts';
import { demand } from '../../../shared/roles.ts';
import { readCustomer } from '../../../store/customers.ts';
import type { CaseRecord } from '../../../store/lists.ts';
import { caseIn } from './case-in-path.ts';
import { answerForm, withoutFaults, filledIn, OtherFaults, ReasonField, type Posted } from '../forms/forms.tsx';
import { casePath, Field, Form, page } from '../page/layout.tsx';
import { sendBatch } from './send-event.ts';
import { t, visit, type Section } from '../page/visit.ts';

const FIELDS = ['name', 'identityNumber', 'address', 'city'];

export const recordCustomer: Section = {
  routes(app) {
    app.on(['GET', 'POST'], '/cases/:id/customer', async (c) => {
      const { database, actor } = visit();
      demand(actor, 'operate');
      const file = await caseIn(c);
      const draw = (posted: Posted): Promise<Response> => customerPage(c, file, posted);
      if (c.req.method === 'POST') return answerForm(c, (form) => record(file, form), draw);
      return draw(withoutFaults(new URLSearchParams({ ...(await readCustomer(database, file)) })));
    });
  },
};

async function record({ id, process, subject, rehearsal }: CaseRecord, form: URLSearchParams): Promise<string> {
  const data = parse(customerEvent.data.extend({ reason: prose }), filledIn(form));
  const type = customerEventType(processNamed(process).country);
  await sendBatch([{ id: randomUUID(), type, subject, data }], rehearsal ?? undefined);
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
        <Field label={fieldLabel(name, visit().language)} error={posted.faults.get(name)}>
          <input name={name} value={posted.form.get(name) ?? ''} required={name === 'name' || name === 'address'} />
        </Field>
      ))}
      <ReasonField posted={posted} />
      <button>{t('Guardar', 'Save')}</button>
    </Form>
  );
  return page(c, title, body, posted.status);
}
