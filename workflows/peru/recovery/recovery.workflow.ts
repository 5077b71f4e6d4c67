import { jaru } from '../../../shared/peru/clauses.ts';
import { isMisuse } from '../../../shared/peru/findings.ts';
import type { RecoveryEvent } from '../../../shared/peru/recovery/events.ts';
import { recoveryWords } from '../../../shared/peru/recovery/words.ts';
import type { Host } from '../../kit/host.ts';
import { Story } from '../../kit/story.ts';
import { replaceMeter } from '../meter-replacement.ts';
import { calculateRecovery } from './calculation.ts';
import { ask, blankRecovery, type Detection, type File, type RecoveryStory } from './recovery.ts';
import { chargeMonthly } from './charges.ts';
import { gatherEvidence } from './evidence.ts';
import { noteFact } from './facts.ts';
import { whileLooking } from './found.ts';
import { checkSecondIntervention } from './interventions.ts';
import { answerForLateness, deliverReport, keepReportDeadline } from './report.ts';
import { awaitSoundReadings } from './sound-readings.ts';

/** Recovers consumption that was not billed (LCE art. 92, RLCE art. 177, Norma RR, Lineamientos JARU chapter II). */
export async function peruRecovery(host: Host): Promise<void> {
  const kind = { country: 'PE', words: recoveryWords, blank: blankRecovery, resumable: false } as const;
  // A claim usually comes after the charge, so the case listens on when its story is over.
  await Story.tell(host, { ...kind, sequel: handleEvents }, recover);
}

function handleEvents(file: File, story: RecoveryStory): void {
  file.onEvent<RecoveryEvent>((event) => noteFact(file, story, event));
}

async function recover(file: File, story: RecoveryStory): Promise<void> {
  const { state } = file;
  handleEvents(file, story);
  await story.until(() => state.detection ?? state.outcome);
  const { detection } = state;
  if (!detection) return;

  story.begin(() => keepReportDeadline(file, story));
  story.begin(() => correctSupply(file, story, detection));
  story.begin(() => gatherEvidence(file, story, detection));
  await checkSecondIntervention(file, story, detection);

  // New figures before the first charge send the case back to its calculation.
  while (!state.outcome) {
    // A supply that was taken for seasonal needs them after all if it is not.
    await awaitSoundReadings(file, story);
    const recovery = await calculateRecovery(file, story, detection);
    if (!recovery) continue;
    const { length } = state.supplied;
    const { found } = state;
    const isStale = (): boolean =>
      state.supplied.length !== length || state.found !== found || state.outcome !== undefined;

    const deliveredAt = await whileLooking(file, story, detection, () => deliverReport(file, story, recovery, isStale));
    if (deliveredAt === undefined) continue;
    await answerForLateness(file, story, deliveredAt, isStale);
    await story.until(() => state.missingEvidence?.length === 0 || isStale());
    if (!isStale() && (await chargeMonthly(file, story, recovery, isStale))) return;
  }
}

async function correctSupply(file: File, story: RecoveryStory, { cause, on, normalised }: Detection): Promise<void> {
  const { state } = file;
  if (cause === 'meter-error') {
    const facts = { announcedAt: () => state.announcedAt, replacedAt: () => state.correctedAt };
    await replaceMeter(file, story, { clause: jaru('II.2.1'), foundOn: on, ...facts });
  } else if (cause === 'installation-error') {
    await ask(file, story, 'correct-defect', { clause: jaru('II.3') }, () => state.correctedAt);
  } else if (isMisuse(cause) && normalised === false) {
    await story.askStaff(
      'normalise-supply',
      { clause: jaru('II.4'), choices: ['done'] },
      () => state.correctedAt ?? state.preventedAt,
    );
  }
}
