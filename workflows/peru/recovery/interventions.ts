import type { Data } from '../../../shared/cases.ts';
import { decimal, type DecimalText } from '../../../shared/decimal.ts';
import { jaru } from '../../../shared/peru/clauses.ts';
import { isMisuse } from '../../../shared/peru/findings.ts';
import type { RecoveryEvent } from '../../../shared/peru/recovery/events.ts';
import type { Month } from '../../../shared/time.ts';
import { ask, close, type Detection, type File, type RecoveryStory } from './recovery.ts';

type Fact<Type> = Extract<RecoveryEvent, { type: Type }>;
const clause = jaru('II.4');

/** The supply's last case of the same cause before this one. */
export async function earlierCase(
  file: File,
  { at, cause }: Detection,
): Promise<Fact<'pe.irregularity.detected'> | undefined> {
  const detections = await file.recall<Fact<'pe.irregularity.detected'>>(['pe.irregularity.detected']);
  const isBefore = (time: number, caseId: string): boolean =>
    time < at || (time === at && caseId < (file.ref.key ?? ''));
  return detections.findLast(
    ({ time, data }) => data.caseId !== file.ref.key && data.cause === cause && isBefore(time, data.caseId),
  );
}

type Months = { month: Month; energyKwh: DecimalText }[];

const withEnergy = (months: Months): Month[] =>
  months.filter(({ energyKwh }) => decimal(energyKwh).gt(0)).map(({ month }) => month);

/** Of these months, those that each of the supply's other recoveries has charged or may yet, whatever its cause. */
export async function recoveredElsewhere(
  file: File,
  ours: Months,
): Promise<{ otherCaseId?: string; months: Month[] }[]> {
  const others = await file.consult('pe-recovery', ['recovery.calculated', 'report.delivered', 'recovery.closed']);
  return others.flatMap(({ key, steps }) => {
    const last = (name: string): Data | undefined => steps.findLast(({ step }) => step === name)?.data;
    const outcome = last('recovery.closed')?.outcome;
    // What was charged before a waiver stands, and nothing is charged before the report.
    if (outcome === 'annulled' || outcome === 'barred' || (outcome === 'waived' && !last('report.delivered')))
      return [];
    const theirs = withEnergy((last('recovery.calculated')?.months ?? []) as Months);
    const months = withEnergy(ours).filter((month) => theirs.includes(month));
    return months.length ? [{ otherCaseId: key, months }] : [];
  });
}

/** Finding again what the company itself left unmended recovers nothing more. Where the record is silent, staff say. */
export async function checkSecondIntervention(file: File, story: RecoveryStory, detection: Detection): Promise<void> {
  const first = isMisuse(detection.cause) && (await earlierCase(file, detection));
  if (!first || first.data.normalised) return;
  const types = ['pe.defect.corrected', 'pe.recovery.normalisation-prevented'] as const;
  const excuses = await file.recall<Fact<(typeof types)[number]>>(types);
  if (excuses.some(({ time, data }) => data.caseId === first.data.caseId && time < detection.at)) return;

  const isPlain = first.data.normalised === false && first.data.finding === detection.finding;
  const choices = ['normalised', 'customer-prevented', 'never-normalised'];
  const question = { clause, data: { earlierCaseId: first.data.caseId }, choices };
  if (isPlain || (await ask(file, story, 'second-intervention', question)) === 'never-normalised')
    close(file, 'barred', clause);
}
