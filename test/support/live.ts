// Live cases, as tests of the engine send to them and read them.
import { randomUUID } from 'node:crypto';
import { readEvents } from '../../shared/events.ts';
import { readSettings } from '../../shared/settings.ts';
import { addDays, localDate } from '../../shared/time.ts';
import { acceptEvents } from '../../store/intake.ts';
import { EVENTS_WAITING } from '../../store/lists.ts';
import { changeRules } from '../../store/rules.ts';
import { comesTrue } from './waiting.ts';

export const inDays = (days) => addDays(localDate('CO', Date.now()), days);
export const now = (type, data = {}) => ({ id: randomUUID(), type, time: new Date().toISOString(), data });

/** Whenever the tests run, it is working hours in Colombia. */
export function keepCrewsAtWork(database) {
  const always = {
    'co.calendar.opens-at': '00:00',
    'co.calendar.closes-at': '24:00',
    holidays: { CO: { remove: [inDays(0), inDays(1)] } },
  };
  return changeRules(database, readSettings(always), 'test', 'Always open');
}

export function allAtRest(database) {
  return comesTrue(async () => !(await database.query(`SELECT FROM mailboxes WHERE ${EVENTS_WAITING}`)).rowCount);
}

/** `id` is a case's, with a subject that no other test file uses. */
export function liveCase({ database, client }, id) {
  const subject = id.split(':')[1];
  const rows = async (sql) => (await database.query(sql, [id])).rows;
  const atRest = () =>
    comesTrue(async () => (await rows(`SELECT FROM mailboxes WHERE case_id = $1 AND NOT ${EVENTS_WAITING}`)).length);
  const accept = (...events) => {
    const enveloped = events.map((one) => ({ ...one, subject, specversion: '1.0', source: subject }));
    return acceptEvents(database, readEvents(enveloped, Infinity), 'test');
  };
  const own = (full) => full.slice(id.length + 1);
  return {
    id,
    rows,
    accept,
    atRest,
    send: (...events) => accept(...events).then(atRest),
    steps: async () =>
      (await rows('SELECT step FROM steps WHERE case_id = $1 ORDER BY number')).map(({ step }) => step),
    /** As `suspension-1 issued`. */
    sent: async () =>
      (await rows('SELECT id, type FROM outbox JOIN orders ON id = order_id WHERE case_id = $1 ORDER BY position')).map(
        ({ id, type }) => `${own(id)} ${type.slice('plazos.order.'.length)}`,
      ),
    openTasks: () => rows(`SELECT id, kind, data FROM tasks WHERE case_id = $1 AND status = 'open' ORDER BY id`),
    stage: async () => (await rows('SELECT stage FROM cases WHERE id = $1'))[0].stage,
    workflow: () => client.workflow.getHandle(id),
  };
}
