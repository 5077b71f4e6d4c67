import type { Data } from '../../../shared/cases.ts';
import { rr } from '../../../shared/peru/clauses.ts';
import { isMisuse } from '../../../shared/peru/findings.ts';
import { recoveryTerms as terms } from '../../../shared/peru/recovery/terms.ts';
import type { Instant } from '../../../shared/time.ts';
import { keepDeadline } from '../keep-deadline.ts';
import type { Recovery } from './calculation.ts';
import { ask, figuresOf, moveTo, openNotice, type File, type RecoveryStory } from './recovery.ts';
import { needsSoundReadings } from './sound-readings.ts';

const clause = rr('7.3.2');
const REPORT = 'recovery-report';

/** Counts the report's term as soon as the fact that it runs from is known, and again if that fact changes. */
export async function countReportTerm(file: File): Promise<void> {
  const { state, deadlines } = file;
  const { detection, correctedAt } = state;
  const awaitsCorrection = needsSoundReadings(state) && state.soundReadingsUntil === undefined;
  const isSettled = state.deliveries.length > 0 && state.reportEndsAt !== undefined && !awaitsCorrection;
  if (!detection || state.outcome || isSettled) return;

  let from = detection.on;
  if (needsSoundReadings(state)) {
    if (correctedAt === undefined) {
      state.reportEndsAt = undefined;
      return deadlines.drop(REPORT);
    }
    const correctedOn = file.dateOf(correctedAt);
    const months = file.rule(terms.soundReadings, correctedOn);
    const { result, steps } = await file.calculate('term', clause, { country: 'PE', from: correctedOn, months });
    if (state.soundReadingsUntil !== result.endsOn)
      file.step('readings.awaited', clause, { until: result.endsOn }, steps);
    from = state.soundReadingsUntil = result.endsOn;
  }
  const businessDays = isMisuse(detection.cause) ? terms.misuseReport : terms.errorReport;
  state.reportEndsAt = (await deadlines.count(REPORT, { owedBy: 'company', clause }, { from, businessDays })).endsAt;
}

export async function keepReportDeadline(file: File, story: RecoveryStory): Promise<void> {
  const { state } = file;
  while (!state.outcome) {
    await story.until(() => file.deadlines.get(REPORT) ?? state.outcome);
    if (await keepDeadline(file, story, REPORT, () => state.deliveries[0])) return;
  }
}

/** Orders the report and waits for it to reach the customer. One delivered before the amount was known cannot have told it. */
export async function deliverReport(
  file: File,
  story: RecoveryStory,
  recovery: Recovery,
  isStale: () => boolean,
): Promise<Instant | undefined> {
  const { state, orders } = file;
  const { amount } = state;
  if (!amount) return undefined;
  const deliveredAt = (): Instant | undefined => state.deliveries.find((at) => at >= amount.since);

  moveTo(file, 'reporting');
  await story.until(() => state.missingEvidence ?? isStale());
  while (deliveredAt() === undefined && !isStale()) {
    const report = reportOf(file, recovery);
    const sent = openNotice(file, REPORT);
    if (JSON.stringify(sent?.data) !== JSON.stringify(report)) {
      orders.withdraw(sent, 'superseded');
      orders.place('notice', clause, report, recovery.steps);
    }
    const { missingEvidence, deliveries } = state;
    const hasNews = (): boolean =>
      isStale() || state.missingEvidence !== missingEvidence || state.deliveries !== deliveries;
    const last = deliveries.at(-1);
    const question = { clause, data: { total: amount.total }, choices: ['delivered-report-holds'] };
    if (last === undefined) await story.until(hasNews);
    else if (await ask(file, story, 'report-outdated', question, hasNews)) {
      amount.since = last;
      orders.withdraw(openNotice(file, REPORT), 'superseded');
    }
  }
  if (isStale()) return undefined;
  orders.close(openNotice(file, REPORT), 'executed', deliveredAt());
  moveTo(file, 'reported');
  return deliveredAt();
}

/** All that RR 7.3.2 lists, in its order. */
function reportOf({ state, ref }: File, { result }: Recovery): Data {
  const { cause, finding, on: detectedOn } = state.detection ?? {};
  const { from, to, days, months, items, energyKwh, principal, interest, surcharge, total, instalments } = result;
  return {
    notice: REPORT,
    caseId: ref.key,
    cause,
    finding,
    detectedOn,
    method: result.clause,
    from,
    to,
    days,
    tariff: figuresOf(state).tariff,
    months,
    items,
    energyKwh,
    principal,
    interest,
    surcharge,
    total,
    instalments,
    interestTo: figuresOf(state).interestTo ?? detectedOn,
    rightToClaim: true,
    attachments: state.evidence,
    missingEvidence: state.missingEvidence,
  };
}

/** A late report is a breach, and only a person may decide to bill after it. */
export async function answerForLateness(
  file: File,
  story: RecoveryStory,
  deliveredAt: Instant,
  isStale: () => boolean,
): Promise<void> {
  const { state } = file;
  const since = state.amount?.since ?? 0;
  const wasInTime = state.deliveries.some((at) => at >= since && at < (state.reportEndsAt ?? Infinity));
  if (wasInTime || (state.lateReport?.at === deliveredAt && state.lateReport.mayBill)) return;
  const data = { deliveredOn: file.dateOf(deliveredAt) };
  if (state.lateReport?.at !== deliveredAt) file.step('report.late', clause, data);
  const decision = await ask(file, story, 'bill-after-late-report', { clause, data, choices: ['bill'] }, isStale);
  state.lateReport = { at: deliveredAt, mayBill: decision === 'bill' };
}
