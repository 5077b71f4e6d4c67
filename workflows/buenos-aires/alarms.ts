import type { Alarm } from '../../shared/cases.ts';
import { localInstant, type LocalDate } from '../../shared/time.ts';
import type { Phrase } from '../../shared/words.ts';

export function alarmOn(day: LocalDate, clause: string, [es, en]: Phrase): Alarm {
  return { at: localInstant('AR', day), summary: `${clause}: ${en}`, es };
}
