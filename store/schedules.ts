import type { Category } from '../shared/buenos-aires/categories.ts';
import { SCHEDULE_LOADED, SCHEDULE_WITHDRAWN } from '../shared/buenos-aires/schedule-events.ts';
import type { Schedule } from '../shared/buenos-aires/schemas.ts';
import type { Instant, LocalDate } from '../shared/time.ts';
import type { Queryable } from './database.ts';
import { presentOf, stands } from './event-standing.ts';

export interface ScheduleVersion {
  validFrom: LocalDate;
  /** Null if this version withdrew the schedule. */
  schedule: Schedule | null;
  time: Date;
  actor: string;
  reason: string | null;
}

/** Every version of a category's schedules, by `validFrom` and then oldest first. A rehearsal sees only its own. */
export async function readScheduleVersions(
  database: Queryable,
  category: Category,
  rehearsal = '',
  knownBy?: Instant,
): Promise<ScheduleVersion[]> {
  const { rows } = await database.query<ScheduleVersion>(
    `SELECT data->>'validFrom' AS "validFrom", CASE WHEN type = $3 THEN data END AS schedule, time, actor, reason
     FROM events
     WHERE rehearsal = $1 AND subject = $2 AND type IN ($3, $4)
       AND ${stands(`coalesce($5, ${presentOf('$1')})`)}
     ORDER BY 1, time, received_at, place`,
    [rehearsal, category, SCHEDULE_LOADED, SCHEDULE_WITHDRAWN, knownBy && new Date(knownBy)],
  );
  return rows;
}

/** The last version of each schedule in force on some day from `from` up to, not including, `to`. Oldest first. */
export async function readSchedules(
  database: Queryable,
  category: Category,
  from: LocalDate,
  to: LocalDate,
  rehearsal?: string,
  knownBy?: Instant,
): Promise<Schedule[]> {
  const versions = await readScheduleVersions(database, category, rehearsal, knownBy);
  const current = [...new Map(versions.map(({ validFrom, schedule }) => [validFrom, schedule])).values()];
  const begun = current.flatMap((schedule) => (schedule && schedule.validFrom < to ? [schedule] : []));
  return begun.filter((_, index) => (begun[index + 1]?.validFrom ?? to) > from);
}
