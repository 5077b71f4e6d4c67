import pino from 'pino';
import { refuse } from '../shared/refusal.ts';

const LEVELS = [...Object.keys(pino.levels.values), 'silent'];
const level = process.env.PLAZOS_LOG_LEVEL || 'info';
if (!LEVELS.includes(level)) refuse('PLAZOS_LOG_LEVEL', `must be one of ${LEVELS.join(', ')}`);

/** JSON lines on standard error, which leaves standard output to a command's result. */
export const log = pino({ level }, pino.destination(2));
