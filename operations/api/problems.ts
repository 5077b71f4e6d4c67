import { STATUS_CODES } from 'node:http';
import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { Refusal, type Problem } from '../../shared/refusal.ts';
import { log } from '../../workers/log.ts';
import { STATUSES } from './statuses.ts';

export const problemView = z
  .object({
    type: z.literal('about:blank'),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    errors: z.array(z.object({ field: z.string(), message: z.string() })),
  })
  .meta({ id: 'Problem', description: 'RFC 9457' });

export function problem(status: number, detail: string, errors: Problem[] = [], headers: object = {}): Response {
  return new Response(JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail, errors }), {
    status,
    headers: { 'content-type': 'application/problem+json', ...headers },
  });
}

export function problemFor(error: Error): Response {
  if (error instanceof Refusal) return problem(STATUSES[error.kind], error.message, error.problems);
  if (error instanceof HTTPException) return problem(error.status, error.message);
  // Not the whole error: Postgres quotes the row in its detail, and a reason may name a person.
  const { code = '', message, stack } = error as NodeJS.ErrnoException;
  log.error({ err: { code, message, stack } }, 'A request failed');
  if (/^(ECONN|ENOTFOUND|ETIMEDOUT|08|53|57P)/.test(code) || /Connection terminated|trying to connect/.test(message)) {
    return problem(503, 'The database does not answer. Send the request again later.', [], { 'retry-after': '5' });
  }
  return problem(500, 'The service failed. Its log says why. Events are safe to send again.');
}
