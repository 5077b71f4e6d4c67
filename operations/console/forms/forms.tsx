// A form that is refused comes back as it was typed, with each fault beside its field.
import type { Context } from 'hono';
import { Refusal } from '../../../shared/refusal.ts';
import { errorMessage } from './error-messages.ts';
import { Field } from '../page/layout.tsx';
import { t, type Html } from '../page/visit.ts';

export interface Posted {
  form: URLSearchParams;
  /** By the name of the control, in the visitor's language. */
  faults: Map<string, string>;
  status: 200 | 400 | 409;
}

export const withoutFaults = (form = new URLSearchParams()): Posted => ({ form, faults: new Map(), status: 200 });

export async function readForm(c: Context): Promise<URLSearchParams> {
  const fields = Object.entries(await c.req.parseBody({ all: true })).filter(([name]) => name !== 'csrf');
  return new URLSearchParams(
    fields.flatMap(([name, value]) => [value].flat().map((one): [string, string] => [name, String(one).trim()])),
  );
}

/** For a schema to check. A control left empty is absent. */
export function filledIn(form: URLSearchParams): Record<string, string | undefined> {
  return Object.fromEntries([...form].filter(([, value]) => value));
}

/** Goes to the path that `act` returns or, if it refuses what was typed, draws the form `again`. */
export async function answerForm(
  c: Context,
  act: (form: URLSearchParams) => Promise<string>,
  again: (posted: Posted) => Promise<Response>,
): Promise<Response> {
  const form = await readForm(c);
  try {
    return c.redirect(await act(form), 303);
  } catch (error) {
    return again(faultsOf(form, error));
  }
}

/** Throws anything but a refusal of what was typed. */
export function faultsOf(form: URLSearchParams, error: unknown): Posted {
  if (!(error instanceof Refusal) || (error.kind !== 'invalid' && error.kind !== 'conflict')) throw error;
  // Reversed, so that a control shows its first fault. Events are checked as a batch.
  const faults = error.problems
    .toReversed()
    .map(({ field, message }) => [field.replace(/^events\[\d+]\.?/, ''), errorMessage(message)] as const);
  return { form, faults: new Map(faults), status: error.kind === 'conflict' ? 409 : 400 };
}

/** The faults that belong to none of the form's fields. */
export function OtherFaults({ posted, fields }: { posted: Posted; fields: string[] }): Html {
  const others = [...posted.faults].filter(([field]) => !fields.includes(field));
  return (
    <>
      {others.map(([field, fault]) => (
        <p class="notice bad" role="alert">
          {field && `${field}: `}
          {fault}
        </p>
      ))}
    </>
  );
}

export function ReasonField({ posted: { form, faults } }: { posted: Posted }): Html {
  return (
    <Field
      label={t('Motivo *', 'Reason *')}
      hint={t('Queda registrado con su nombre.', 'It is recorded with your name.')}
      error={faults.get('reason') ?? faults.get('data.reason')}
    >
      <textarea name="reason" rows={3}>
        {form.get('reason')}
      </textarea>
    </Field>
  );
}
