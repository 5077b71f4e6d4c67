import { jaru, rr } from '../../../shared/peru/clauses.ts';
import { requirementsOf, type Evidence, type Finding } from '../../../shared/peru/findings.ts';
import type { RecoveryEvent } from '../../../shared/peru/recovery/events.ts';
import { earliest } from '../../../shared/time.ts';
import { reject } from '../../kit/reject.ts';
import { close, moveTo, supply, type Detection, type File, type RecoveryStory } from './recovery.ts';
import { lowerAmount, noteClaim } from './claims.ts';
import { countReportTerm } from './report.ts';

/** Notes what happened, by its own time. What follows from it is the story's business. */
export async function noteFact(file: File, story: RecoveryStory, event: RecoveryEvent): Promise<void> {
  const { state } = file;
  const { time } = event;
  if (event.type === 'pe.irregularity.detected') return noteDetection(file, event);
  if (event.type === 'pe.recovery.waived') return close(file, 'waived', 'LCE art. 92');
  const { detection } = state;
  if (!detection || file.dateOf(time) < detection.on)
    reject('No consta una irregularidad detectada hasta esa fecha', 'No irregularity had been detected by that date');

  switch (event.type) {
    case 'pe.recovery.figures-supplied': {
      if (state.charges.length || state.outcome)
        reject(
          'El recupero ya se cobra o concluyó: solo cabe rebajar su monto',
          'The recovery is being charged or is over: its amount can only be lowered',
        );
      supply(state, time, without(event.data, 'caseId'));
      file.step('figures.supplied', rr('9.2'), { fields: Object.keys(without(event.data, 'caseId')) });
      return countReportTerm(file);
    }
    case 'pe.recovery.reading-taken': {
      const { month, kwh } = event.data;
      if (!state.charges.length) supply(state, time, { history: [{ month, kwh }] });
      return file.step('reading.taken', rr('9.2.2'), { month, kwh });
    }
    case 'pe.recovery.evidence-supplied':
      noteEvidence(file, detection, time, event.data);
      return file.step('evidence.supplied', rr('6.2'), { evidence: event.data.evidence });
    case 'pe.recovery.replacement-announced':
      state.announcedAt = earliest(time, state.announcedAt ?? time);
      return file.step('replacement.announced', jaru('II.2.1'));
    case 'pe.defect.corrected':
      state.correctedAt = earliest(time, state.correctedAt ?? time);
      file.step('defect.corrected', rr('7.3.2'));
      return countReportTerm(file);
    case 'pe.recovery.normalisation-prevented':
      state.preventedAt = time;
      return file.step('normalisation.prevented', jaru('II.4'));
    case 'pe.report.delivered':
      state.deliveries = [...state.deliveries, time].sort((a, b) => a - b);
      // A new holiday may have moved the deadline, which is forgotten once met.
      state.reportEndsAt = file.deadlines.get('recovery-report')?.endsAt ?? state.reportEndsAt;
      return file.step('report.delivered', rr('7.3.2'));
    case 'pe.recovery.amount-lowered':
      return lowerAmount(file, event.data.total);
    default:
      return noteClaim(file, story, event);
  }
}

async function noteDetection(
  file: File,
  { time, data }: Extract<RecoveryEvent, { type: 'pe.irregularity.detected' }>,
): Promise<void> {
  const { state } = file;
  const { cause, finding, evidence = [], normalised, ...figures } = without(data, 'caseId');
  const on = file.dateOf(time);
  const known = state.detection;
  if (known ? known.cause !== cause || known.on !== on : state.outcome)
    reject(
      'Este número de caso ya se usó: otra irregularidad necesita otro',
      'This case id is taken: another irregularity needs another',
    );

  const detection = known ?? { at: time, on, cause, finding, normalised };
  noteEvidence(file, detection, time, { evidence, finding });
  if (!state.charges.length) supply(state, time, figures);
  if (!known) {
    state.detection = detection;
    file.step('irregularity.detected', requirementsOf(cause, finding).clause, {
      cause,
      finding,
      found: finding ?? cause,
      evidence,
    });
    moveTo(file, 'detected');
  }
  await countReportTerm(file);
}

function noteEvidence(
  file: File,
  detection: Detection,
  time: number,
  { evidence, finding }: { evidence: Evidence[]; finding?: Finding },
): void {
  const { state } = file;
  if (finding && finding !== detection.finding) {
    if (requirementsOf(detection.cause, finding).cause !== detection.cause)
      reject(`El hallazgo ${finding} es de otra causal`, `The finding ${finding} is of another cause`);
    if (state.charges.length)
      reject('El recupero ya se cobra por otro hallazgo', 'The recovery is being charged for another finding');
    detection.finding = finding;
    state.missingEvidence = undefined;
    // The finding picks the formula and the period, so it counts as a figure.
    supply(state, time, {});
  }
  state.evidence = [...new Set([...state.evidence, ...evidence])];
}

function without<T extends object, Key extends keyof T>(data: T, key: Key): Omit<T, Key> {
  const rest = { ...data };
  delete rest[key];
  return rest;
}
