import { pino } from 'pino';

/** JSON lines on standard error, which leaves standard output to a command's result. */
export const log = pino({ level: process.env.PLAZOS_LOG_LEVEL ?? 'info' }, pino.destination(2));
