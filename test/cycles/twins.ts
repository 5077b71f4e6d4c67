// Twin accounts get the same history, but the bills of only one name a cycle.
import { readEvents } from '../../shared/events.ts';
import { addDays } from '../../shared/time.ts';
import { acceptEvents } from '../../store/intake.ts';
import { readCase } from '../../store/lists.ts';
import { DAY } from '../accounts/histories.ts';

export const FIRST_SEED = Number(process.env.SEED ?? 1);
export const SETTINGS = {
  'co.fee.reconnection.residential': '50000',
  'ar.interest.annual-rate': '0.365',
  'ar.suspension.automatic': true,
};

/** Moves events by whole days, and the dates in them by `dueLater` days more. */
export function shifted(events, days, dueLater = 0) {
  const later = (text) => text.replace(/"(\d{4}-\d\d-\d\d)"/g, (_, date) => `"${addDays(date, days + dueLater)}"`);
  return events.map(({ time, data, ...event }) => ({
    ...event,
    time: new Date(Date.parse(time) + days * DAY).toISOString(),
    data: JSON.parse(later(JSON.stringify(data))),
  }));
}

/** In one transaction, so that both twins hear of the same events together. */
export function sendToTwins(database, events, cycleOf) {
  const both = events.flatMap(({ id, subject, type, time, data }) =>
    ['own', 'cycled'].map((twin) => ({
      ...{ specversion: '1.0', source: twin, id, subject: `${twin}-${subject}`, type, time },
      data: twin === 'cycled' && /\.(bill\.issued|account\.adopted)$/.test(type) ? { ...data, cycle: cycleOf() } : data,
    })),
  );
  return acceptEvents(database, readEvents(both, Infinity), 'test');
}

const TIME = /^\d{4}-\d\d-\d\dT/;

/** `other`, with each time that is within `slackMs` of its twin's taken as that. They are not run in the same instant. */
function withTimesOf(one, other, slackMs) {
  if (TIME.test(one) && TIME.test(other)) return Math.abs(Date.parse(one) - Date.parse(other)) <= slackMs ? one : other;
  if (!one || !other || typeof other !== 'object') return other;
  const entries = Object.entries(other).map(([key, value]) => [key, withTimesOf(one[key], value, slackMs)]);
  return Array.isArray(other) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

/** All that staff see of each twin, without what names it or its holder. */
export async function seenOfTwins(database, subject, slackMs) {
  const [own, cycled] = await Promise.all(
    ['own', 'cycled'].map(async (twin) => {
      const file = await readCase(database, `${subject.slice(0, 2)}-account:${twin}-${subject}`);
      const text = JSON.stringify(file, (key, value) => {
        if (['cycle', 'workflowId', 'source', 'eventSource', 'updatedAt'].includes(key)) return undefined;
        return key === 'releasedAt' ? Boolean(value) : value;
      });
      return JSON.parse(text.replaceAll(`${twin}-${subject}`, subject));
    }),
  );
  return { own, cycled: withTimesOf(own, cycled, slackMs) };
}

/** A log of each move between a cycle and an account's own workflow, and of each write that a cycle makes. */
export function logMoves(database) {
  return database.query(`
    CREATE TABLE moves (case_id text, move text);
    CREATE FUNCTION log_move() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      INSERT INTO moves VALUES (NEW.case_id,
        CASE WHEN NOT NEW.in_cycle THEN 'handed over' WHEN NOT OLD.in_cycle THEN 'taken back' ELSE 'batch' END);
      RETURN NULL;
    END $$;
    CREATE TRIGGER log_move AFTER UPDATE ON mailboxes FOR EACH ROW
      WHEN (OLD.in_cycle <> NEW.in_cycle OR NEW.in_cycle AND NEW.writes > OLD.writes) EXECUTE FUNCTION log_move()`);
}

export async function movesMade(database) {
  const { rows } = await database.query('SELECT move, count(*)::integer FROM moves GROUP BY move');
  return Object.fromEntries(rows.map(({ move, count }) => [move, count]));
}
