import { localIso, type Instant } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import type { CaseFile } from '../kit/case-file.ts';

/** No harmful order before these: the field failed that day, or it is outside working hours. */
export interface CrewHours {
  failedUntil?: Instant;
  opensAt?: Instant;
}

/** Whether a harmful order may go out now. If the hour is what prevents it, `opensAt` says when to wake. */
export async function crewsMayGo<W extends Words, State extends CrewHours>(
  file: CaseFile<W, State>,
  clause: string,
): Promise<boolean> {
  const { country, state } = file;
  if (!file.mayHarm || file.now < (state.opensAt ?? 0)) return false;
  const at = localIso(country, Math.max(file.now, state.failedUntil ?? 0));
  const { result } = await file.calculate('working-hours', clause, { country, at });
  state.opensAt = Date.parse(result.opensAt);
  return state.opensAt <= file.now;
}
