import pino from 'pino';
import { refuse } from '../shared/refusal.ts';

const LEVELS = [...Object.keys(pino.levels.values), 'silent'];
const level = process.env.PLAZOS_LOG_LEVEL || 'info';
if (!LEVELS.includes(level)) refuse('PLAZOS_LOG_LEVEL', `must be one of ${LEVELS.join(', ')}`);

/** An error's other fields may quote what was being stored: Postgres puts the whole row in `detail`. */
export function loggable(error: unknown): unknown {
  if (typeof error !== 'object' || !error) return error;
  const { name, code, message, stack, cause } = error as NodeJS.ErrnoException;
  return { name, code, message, stack, cause: (cause as Error | undefined)?.message };
}

/** JSON lines on standard error, which leaves standard output to a command's result. */
export const log = pino({ level, serializers: { err: loggable, error: loggable } }, pino.destination(2));
