import type { Data, Recollection, RecalledEvent } from '../shared/cases.ts';
import { recalls } from '../shared/catalogue.ts';
import { customerEvents } from '../shared/parties.ts';
import type { Queryable } from './database.ts';
import { stands } from './event-standing.ts';

/** Keeps the result well inside Temporal's 2 MB for a payload. It is the oldest events that are left out. */
const RECALL_LIMITS = { events: 4000, bytes: 800_000 };

/** A subject's events of the given types, whichever case they went to, oldest first. */
export async function recall(
  database: Queryable,
  { process, subject, rehearsal = '', types, since, until, knownBy }: Recollection,
): Promise<RecalledEvent[]> {
  const undeclared = types.find((type) => !recalls.some((one) => one.process === process && one.type === type));
  if (undeclared)
    throw new Error(`${process} must list ${undeclared} under \`recalls\`, or no void of one would reach it.`);
  const nameless = types.filter((type) => !Object.hasOwn(customerEvents, type));
  const { rows } = await database.query<{ type: string; time: Date; data: Data }>(
    `SELECT type, time, data FROM (
       SELECT type, time, data, row_number() OVER newest AS rank, sum(octet_length(data::text)) OVER newest AS bytes
       FROM events
       WHERE rehearsal = $1 AND subject = $2 AND type = ANY ($3) 
         AND time BETWEEN coalesce($8::timestamptz, '-infinity') AND coalesce($4::timestamptz, 'infinity')
         AND ${stands(`coalesce($5::timestamptz, 'infinity')`)}
       WINDOW newest AS (ORDER BY time DESC, received_at DESC, place DESC, pk DESC)
     ) AS known
     WHERE rank <= $6 AND bytes <= $7 ORDER BY rank DESC`,
    [
      rehearsal,
      subject,
      nameless,
      until === undefined ? null : new Date(until),
      knownBy && new Date(knownBy),
      RECALL_LIMITS.events,
      RECALL_LIMITS.bytes,
      since === undefined ? null : new Date(since),
    ],
  );
  return rows.map(({ type, time, data }) => ({ type, time: time.getTime(), data }));
}
