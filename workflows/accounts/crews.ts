import { endOfDay, localIso, type Instant } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import { CaseFile } from '../kit/case-file.ts';
import type { PossibleAlarm } from './alarms.ts';

/** No harmful order before these: the field failed that day, or it is outside working hours. */
export interface CrewHours {
  failedUntil?: Instant;
  opensAt?: Instant;
}

/** When the working hours that hold `from` began, or else when the next ones begin. */
export async function crewsStartAt<W extends Words, State>(
  file: CaseFile<W, State>,
  clause: string,
  from: Instant,
): Promise<Instant> {
  const { country } = file;
  const { result } = await file.calculate('working-hours', clause, { country, at: localIso(country, from) });
  return Date.parse(result.opensAt);
}

/** Whether a harmful order may go out now. If the hour is what prevents it, `opensAt` says when to wake. */
export async function crewsMayGo<W extends Words, State extends CrewHours>(
  file: CaseFile<W, State>,
  clause: string,
): Promise<boolean> {
  const { state } = file;
  if (!file.mayHarm || file.now < (state.opensAt ?? 0)) return false;
  state.opensAt = await crewsStartAt(file, clause, Math.max(file.now, state.failedUntil ?? 0));
  return state.opensAt <= file.now;
}

/** A harmful order that failed is not given again on the same day. */
export function noteFailedVisit(
  file: Pick<CaseFile<Words, CrewHours>, 'country' | 'dateOf' | 'state'>,
  at: Instant,
): void {
  file.state.failedUntil = endOfDay(file.country, file.dateOf(at));
}

export function workingHoursAlarm({ opensAt }: CrewHours, clause: string): PossibleAlarm {
  return { at: opensAt, summary: `${clause}: start of working hours`, es: 'empieza el horario hábil' };
}
