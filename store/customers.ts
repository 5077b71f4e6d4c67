import type { CaseView } from '../shared/views.ts';
import { processNamed } from '../shared/catalogue.ts';
import { customerEventType, type Customer } from '../shared/parties.ts';
import type { Queryable } from './database.ts';
import { presentOf, stands } from './event-standing.ts';

/**
 * The customer of a case as of a time, by default the latest. The events are the record, so an old letter keeps its
 * addressee after a change of owner. The oldest also serves the time before it, since names are often loaded later.
 */
export async function readCustomer(
  database: Queryable,
  { process, subject, rehearsal }: Pick<CaseView, 'process' | 'subject' | 'rehearsal'>,
  asOf = 'infinity',
): Promise<Customer | undefined> {
  const { rows } = await database.query<{ data: Customer }>(
    `SELECT data FROM events
     WHERE rehearsal = $1 AND subject = $2 AND type = $3
       AND ${stands(presentOf('$1'))}
     ORDER BY CASE WHEN time <= $4 THEN time END DESC NULLS LAST, time, received_at DESC, place DESC LIMIT 1`,
    [rehearsal ?? '', subject, customerEventType(processNamed(process).country), asOf],
  );
  return rows[0]?.data;
}
