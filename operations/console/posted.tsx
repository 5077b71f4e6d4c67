// A form that is refused comes back as it was typed, with each fault beside its field.
import type { Context } from 'hono';
import { Refusal, type Problem } from '../../shared/refusal.ts';
import { Field } from './layout.tsx';
import { t, type Html } from './visit.ts';

export interface Posted {
  /** Without those left empty. */
  values: Record<string, string | undefined>;
  problems: readonly Problem[];
}

export const UNTOUCHED: Posted = { values: {}, problems: [] };

export async function submit(
  c: Context,
  act: (values: Posted['values']) => Promise<string>,
  again: (posted: Posted) => Promise<Response>,
): Promise<Response> {
  const entries = Object.entries(await c.req.parseBody()).map(([name, value]) => [name, String(value).trim()]);
  const values = Object.fromEntries(entries.filter(([name, value]) => name !== 'csrf' && value)) as Posted['values'];
  try {
    return c.redirect(await act(values), 303);
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind === 'forbidden' || error.kind === 'not-found') throw error;
    return again({ values, problems: error.problems });
  }
}

export const statusOf = ({ problems }: Posted): 200 | 400 => (problems.length ? 400 : 200);

export function faultIn({ problems }: Posted, name: string): string | undefined {
  return problems.find(({ field }) => field === name)?.message;
}

/** The faults that belong to none of the form's fields. */
export function OtherFaults({ posted, fields }: { posted: Posted; fields: string[] }): Html {
  const others = posted.problems.filter(({ field }) => !fields.includes(field));
  return (
    <>
      {others.map(({ field, message }) => (
        <p class="notice bad" role="alert">
          {field && `${field}: `}
          {message}
        </p>
      ))}
    </>
  );
}

export function ReasonField({ posted }: { posted: Posted }): Html {
  return (
    <Field label={t('Motivo', 'Reason')} error={faultIn(posted, 'reason')}>
      <textarea name="reason" rows={2} required>
        {posted.values.reason}
      </textarea>
    </Field>
  );
}
