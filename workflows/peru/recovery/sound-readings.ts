// The reference of a meter or installation error needs the months that follow its correction (RR 9.2.2).
import { rr } from '../../../shared/peru/clauses.ts';
import { endOfDay } from '../../../shared/time.ts';
import { figuresOf, moveTo, openNotice, type File, type RecoveryState, type RecoveryStory } from './recovery.ts';

export function needsSoundReadings(state: RecoveryState): boolean {
  const { seasonal, highSeasonMonths } = figuresOf(state);
  const cause = state.detection?.cause;
  return (cause === 'meter-error' || cause === 'installation-error') && !seasonal && !highSeasonMonths;
}

export function awaitsSoundReadings({ state, today }: File): boolean {
  return !state.outcome && needsSoundReadings(state) && today <= (state.soundReadingsUntil ?? today);
}

export async function awaitSoundReadings(file: File, story: RecoveryStory): Promise<void> {
  const { state } = file;
  const isOver = (): boolean => !awaitsSoundReadings(file);
  if (!isOver()) {
    // Any report was worked out as for a seasonal supply.
    file.orders.withdraw(openNotice(file, 'recovery-report'), 'superseded');
    moveTo(file, 'correcting');
    await story.until(() => state.soundReadingsUntil ?? isOver());
    moveTo(file, 'observing');
    const summary = `${rr('7.3.2')}: end of the months of sound readings`;
    const es = 'terminan los meses de lecturas correctas';
    await story.until(isOver, () =>
      state.soundReadingsUntil ? { at: endOfDay('PE', state.soundReadingsUntil), summary, es } : undefined,
    );
  }
  moveTo(file, 'detected');
}
