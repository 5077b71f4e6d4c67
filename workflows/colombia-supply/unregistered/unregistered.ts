// What a case of unregistered energy knows, and what it may still charge.
import type { ResultOf } from '../../../activities/calculations.ts';
import type { Calculated } from '../../../shared/cases.ts';
import { consumptionRules } from '../../../shared/colombia-supply/consumption-rules.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import type { UnregisteredEvent } from '../../../shared/colombia-supply/unregistered/events.ts';
import { inspectionFees } from '../../../shared/colombia-supply/unregistered/rules.ts';
import type { unregisteredWords } from '../../../shared/colombia-supply/unregistered/words.ts';
import { decimal, sum, type DecimalText } from '../../../shared/decimal.ts';
import { earliest, latest, type Instant, type LocalDate } from '../../../shared/time.ts';
import type { CaseFile } from '../../kit/case-file.ts';
import { reject } from '../../kit/reject.ts';
import type { Plot } from '../../kit/story.ts';

type DataOf<Type> = Extract<UnregisteredEvent, { type: Type }>['data'];
export type Inspection = DataOf<'co.anomaly.found'> & { detectedOn: LocalDate };
export type Assessment = DataOf<'co.anomaly.assessed'>;

export interface Investigation extends Plot<keyof typeof unregisteredWords.stages> {
  inspection?: Inspection;
  attendanceAskedAt?: Instant;
  laboratory?: { at: Instant; anomalyConfirmed: boolean };
  assessment?: Assessment;
  findingsDeliveredAt?: Instant;
  answers: Instant[];
  /** Why it ends with no charge. */
  dismissed?: 'by-staff' | 'not-confirmed' | 'nothing-to-charge';
}

export type InvestigationFile = CaseFile<typeof unregisteredWords, Investigation>;

export interface Bill extends Calculated<ResultOf<'co.unregistered-energy'>> {
  charges: { concept: string; clause: string; amount: DecimalText }[];
  total: DecimalText;
}

export async function recordInvestigation(file: InvestigationFile, event: UnregisteredEvent): Promise<void> {
  const { state } = file;
  if (event.type === 'co.anomaly.found') {
    if (state.inspection) reject('La inspección ya consta', 'The inspection is already on record');
    state.inspection = { ...event.data, detectedOn: file.dateOf(event.time) };
    return file.step('anomaly.found', contract('21.1.1'), event.data);
  }
  const inspection = state.inspection ?? reject('No consta la inspección', 'The inspection is not on record');
  if (event.type.startsWith('co.laboratory.') && !inspection.meterRemoved)
    reject('El medidor no se retiró', 'The meter was not removed');

  switch (event.type) {
    case 'co.laboratory.attendance-requested':
      state.attendanceAskedAt = earliest(event.time, state.attendanceAskedAt ?? Infinity);
      return file.step('laboratory.attendance-requested', contract('21.1.2'));
    case 'co.laboratory.reported':
      if (state.laboratory) reject('El dictamen ya consta', 'The report is already on record');
      state.laboratory = { at: event.time, anomalyConfirmed: event.data.anomalyConfirmed };
      return file.step(event.data.anomalyConfirmed ? 'laboratory.confirmed' : 'laboratory.cleared', contract('21.1.3'));
    case 'co.anomaly.assessed': {
      // Figures that cannot be calculated are refused here, before they replace good ones.
      const { result, steps } = await energyOf(file, inspection, event.data, event.data.since);
      state.assessment = event.data;
      file.step('anomaly.assessed', contract('21.2'), { since: event.data.since, ...result }, steps);
      return countLimits(file, event.data, result.from);
    }
    case 'co.findings.delivered':
      deliver(file, 'findings', event.time);
      state.findingsDeliveredAt = event.time;
      return file.step('findings.delivered', contract('21.2.1'));
    case 'co.findings.answered':
      state.answers.push(event.time);
      if (state.stage === 'informing') file.tasks.raise('weigh-late-answer', { clause: contract('21.2.2') });
      return file.step('findings.answered', contract('21.2.2'));
    case 'co.charge-letter.delivered':
      deliver(file, 'charge-letter', event.time);
      return file.step('charge-letter.delivered', contract('21.2.3'));
    case 'co.anomaly.dismissed':
      state.dismissed = 'by-staff';
  }
}

function deliver(file: InvestigationFile, notice: string, at: Instant): void {
  const letter = file.orders.find('notice', (data) => data.notice === notice);
  if (!letter || at < letter.orderedAt)
    reject('Esa carta no estaba pendiente de entrega', 'That letter was not awaiting delivery');
  file.orders.close(letter, 'executed', at);
}

function energyOf(
  file: InvestigationFile,
  { customerClass, detectedOn }: Inspection,
  assessment: Assessment,
  since: LocalDate,
): Promise<Calculated<ResultOf<'co.unregistered-energy'>>> {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- named only to keep them out of the evidence
  const { caseId: _caseId, materialsAmount: _materials, meterRefitted: _refitted, bills, ...evidence } = assessment;
  const periods = bills.map(({ from, to, kwh }) => ({ from, to, kwh }));
  return file.calculate('co.unregistered-energy', contract('21.2.4'), {
    ...evidence,
    customerClass,
    detectedOn,
    since,
    bills: periods,
  });
}

/** 19.8 runs for each bill from its own delivery. One not yet delivered counts from its reading, which is sooner. */
async function countLimits(
  file: InvestigationFile,
  { bills, intentProved }: Assessment,
  from: LocalDate,
): Promise<void> {
  const { deadlines } = file;
  const limited = intentProved ? [] : bills.filter(({ to }) => to > from);
  for (const { key } of limitsOf(file)) if (!limited.some(({ to }) => to === key)) deadlines.drop('back-billing', key);
  for (const { to, deliveredOn = to } of limited) {
    const obligation = { key: to, owedBy: 'company', clause: contract('19.8'), data: { to } } as const;
    await deadlines.count('back-billing', obligation, {
      from: deliveredOn,
      months: consumptionRules.backBillingMonths,
    });
  }
}

export const limitsOf = (file: InvestigationFile): InvestigationFile['deadlines']['all'] =>
  file.deadlines.all.filter(({ name }) => name === 'back-billing');

/** What may be charged `at` that time: a period whose limit has run out is left out, with all before it. */
export async function chargeable(
  file: InvestigationFile,
  inspection: Inspection,
  assessment: Assessment,
  at: Instant,
): Promise<Bill> {
  const { customerClass, meterRemoved, detectedOn } = inspection;
  const barredUntil = limitsOf(file).flatMap(({ key, endsAt }) => (key && endsAt <= at ? [key] : []));
  const energy = await energyOf(
    file,
    inspection,
    assessment,
    earliest(latest(assessment.since, ...barredUntil), detectedOn),
  );
  const done = {
    inspection: true,
    'meter-removal': meterRemoved,
    'meter-test': meterRemoved,
    'meter-refitting': meterRemoved && assessment.meterRefitted,
  };
  const fees = (Object.keys(done) as (keyof typeof done)[])
    .filter((concept) => done[concept])
    .map((concept) => {
      const rule = inspectionFees[concept][customerClass];
      return { concept, clause: rule.clause, amount: file.rule(rule, detectedOn) };
    });
  const charges = [
    { concept: 'unregistered-energy', clause: contract('21.2.4'), amount: energy.result.amount },
    ...fees,
    { concept: 'materials', clause: contract('21.1.3'), amount: assessment.materialsAmount },
  ].filter(({ amount }) => decimal(amount).gt(0));
  // With every period barred, the inspection is itself too old to charge.
  const owed = barredUntil.length && !energy.result.days ? [] : charges;
  return { ...energy, charges: owed, total: String(sum(owed.map(({ amount }) => amount))) };
}
