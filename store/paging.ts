import { z } from 'zod';
import { line } from '../shared/fields.ts';
import { refuse } from '../shared/refusal.ts';
import type { Paging } from '../shared/requests.ts';
import type { Page } from '../shared/views.ts';
import type { Queryable } from './database.ts';

export interface Listing {
  columns: string;
  from: string;
  /** Rows are in the order of the `time` column, if there is one, and then of `id`. */
  time?: string;
  id: string;
}

/** SQL of ours, with `?` for the value beside it. One whose value is undefined does not apply. */
export type Condition = [sql: string, value: unknown];

const utc = z.iso.datetime().regex(/^[12]/).max(27);
const PLACES = { byId: z.tuple([line(2000)]), byTime: z.tuple([utc, line(2000)]) };

/** One page by keyset, so a late page costs what the first does and rows that come or go shift no others. */
export async function readPage<Row extends object>(
  database: Queryable,
  { columns, from, time, id }: Listing,
  conditions: Condition[],
  { limit, after }: Paging,
): Promise<Page<Row>> {
  const values: unknown[] = [];
  const bind = (value: unknown): string => `$${values.push(value)}`;
  const order = time ? `${time}, ${id}` : id;
  const where = conditions.flatMap(([sql, value]) => (value === undefined ? [] : sql.split('?').join(bind(value))));
  if (after) where.push(`(${order}) > (${placeOf(after, time ? PLACES.byTime : PLACES.byId).map(bind)})`);
  // As text, since a JavaScript date would drop the microseconds.
  const place = time ? `to_char(${time} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), ${id}` : id;

  const { rows } = await database.query<Row & { place?: string }>(
    `SELECT ${columns}, json_build_array(${place})::text AS place FROM ${from}
     WHERE ${where.join(' AND ') || 'true'} ORDER BY ${order} LIMIT ${bind(limit + 1)}`,
    values,
  );
  const last = rows.length > limit ? rows[limit - 1]?.place : undefined;
  for (const row of rows) delete row.place;
  return { items: rows.slice(0, limit), next: last ? Buffer.from(last).toString('base64url') : null };
}

function placeOf(cursor: string, place: z.ZodType<string[]>): string[] {
  try {
    return place.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    return refuse('after', 'must be the `next` of an earlier page of this list');
  }
}
