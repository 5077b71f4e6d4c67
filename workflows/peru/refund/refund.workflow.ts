import type { Data } from '../../../shared/cases.ts';
import { decimal } from '../../../shared/decimal.ts';
import { billingRules } from '../../../shared/peru/billing-rules.ts';
import { jaru, rr } from '../../../shared/peru/clauses.ts';
import type { RefundEvent } from '../../../shared/peru/refund/events.ts';
import { refundRules } from '../../../shared/peru/refund/rules.ts';
import { refundWords } from '../../../shared/peru/refund/words.ts';
import {
  endOfDay,
  latest,
  monthOf,
  monthsBetween,
  monthsFrom,
  shiftMonth,
  type Instant,
  type LocalDate,
  type Month,
} from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { Story } from '../../kit/story.ts';
import { claimsOfSupply } from '../claims.ts';
import { keepDeadline } from '../keep-deadline.ts';
import { replaceMeter } from '../meter-replacement.ts';
import { value, type Valuation } from './valuation.ts';
import {
  blankRefund,
  isExcessKnown,
  isSeasonal,
  isTold,
  recordRefund,
  REFUND,
  type Detection,
  type RefundFile,
  type RefundStory,
} from './refund.ts';

const NOTICE = rr('7.3');

/** Gives back what was overbilled: an unpaid bill is corrected, and a paid one refunded as the customer chooses. */
export async function peruRefund(host: Host): Promise<void> {
  const kind = { country: 'PE', words: refundWords, blank: blankRefund, resumable: false } as const;
  await Story.tell(host, kind, async (file, story) => {
    const refund = file.state;
    file.onEvent<RefundEvent>((event) => recordRefund(file, event));
    const detection = await story.fact(() => refund.detection);
    if (await repeatsAnother(file, story, detection)) {
      refund.stage = 'nothing-owed';
      return;
    }
    story.begin(() => correctDefect(file, story, detection));

    let owed: Valuation | undefined;
    // New figures before the notice is delivered send the case back to here.
    while (!owed) owed = await giveNotice(file, story, detection, await awaitSoundReadings(file, story, detection));
    if (decimal(owed.total).isZero()) {
      refund.stage = decimal(owed.correction).isZero() ? 'nothing-owed' : 'corrected';
      return;
    }
    await awaitChoice(file, story);
    await pay(file, story, detection, owed);
    refund.stage = 'refunded';
  });
}

/**
 * A granted claim opens its own refund. Staff may have opened another for it, or paid it by hand, and two claims may win
 * one bill. Says whether they drop this one.
 */
async function repeatsAnother(file: RefundFile, story: RefundStory, { claimId }: Detection): Promise<boolean> {
  const ours = file.state.figures.months?.map(({ month }) => month) ?? [];
  const isSame = ({ data }: { data: Data }): boolean =>
    (claimId !== undefined && data.claimId === claimId) ||
    ours.some((month) => (data.months as Month[] | undefined)?.includes(month));
  const other = (await file.consult('pe-refund', ['refund.detected'])).find(({ steps }) => steps.some(isSame));
  const claim = claimId && !other ? (await claimsOfSupply(file)).find((one) => one.claimId === claimId) : undefined;
  if (!other && !claim?.wasRefunded) return false;
  file.state.stage = 'calculating';
  const question = {
    clause: REFUND,
    data: { claimId, otherRefundId: other?.key },
    choices: ['drop-refund', 'refund-too'],
  };
  return (await story.askStaff(other ? 'refund-repeated' : 'refund-made', question)) === 'drop-refund';
}

/** If its claim has the meter replaced, this waits for that and orders no second one. Says whether it does. */
async function followReplacement(file: RefundFile, story: RefundStory, claimId: string): Promise<boolean> {
  const refund = file.state;
  while (!refund.correctedAt) {
    const replacement = (await claimsOfSupply(file)).find((claim) => claim.claimId === claimId)?.replacement;
    if (!replacement) return false;
    refund.correctedAt = replacement.at;
    if (replacement.at) file.step('defect.corrected', rr('9.1.2'), { claimId });
    else await story.untilNews(() => refund.correctedAt);
  }
  return true;
}

async function correctDefect(file: RefundFile, story: RefundStory, { cause, on, claimId }: Detection): Promise<void> {
  const refund = file.state;
  const replacedAt = (): Instant | undefined => refund.correctedAt;
  if (cause === 'installation-error') {
    await story.askStaff('correct-installation', { clause: jaru('I subcapítulo III'), choices: ['done'] }, replacedAt);
  } else if (cause !== 'billing-error' && !(claimId && (await followReplacement(file, story, claimId)))) {
    const clause = jaru(cause === 'meter-error' ? 'I subcapítulo II' : 'I 4.1');
    await replaceMeter(file, story, { clause, foundOn: on, announcedAt: () => refund.announcedAt, replacedAt });
  }
}

/** Annex 2 needs two months after the defect, unless the supply is seasonal. Returns the day the notice's term runs from. */
async function awaitSoundReadings(file: RefundFile, story: RefundStory, { cause, on }: Detection): Promise<LocalDate> {
  const refund = file.state;
  if (cause === 'billing-error' || cause === 'atypical-consumption') return on;

  refund.stage = 'correcting';
  if (!refund.correctedAt && !isSeasonal(refund)) file.deadlines.drop('refund-notice');
  await story.until(() => refund.correctedAt ?? isSeasonal(refund));
  if (!refund.correctedAt || isSeasonal(refund)) return on;

  refund.stage = 'observing';
  const term = { from: file.dateOf(refund.correctedAt), months: file.rule(billingRules.monthsAfterDefect) };
  const { endsOn } = (await file.calculate('term', NOTICE, { country: 'PE', ...term, rollForward: true })).result;
  // Where the excess of every month is already known, as with swapped supplies, the customer need not wait.
  const alarm = {
    at: endOfDay('PE', endsOn),
    summary: `${NOTICE}: two months of sound readings`,
    es: 'terminan los meses de lecturas correctas',
  };
  await story.until(() => isSeasonal(refund) || isExcessKnown(refund), alarm);
  return isSeasonal(refund) ? on : endsOn;
}

/** The term runs whether or not the figures are in. Gives nothing if they change before the customer is told. */
async function giveNotice(
  file: RefundFile,
  story: RefundStory,
  detection: Detection,
  from: LocalDate,
): Promise<Valuation | undefined> {
  const { state: refund, orders, deadlines } = file;
  const { refundId, claimId, cause, on: detectedOn } = detection;
  refund.stage = 'calculating';
  const isRunning = deadlines.get('refund-notice') !== undefined;
  await deadlines.count(
    'refund-notice',
    { owedBy: 'company', clause: NOTICE },
    { from, businessDays: refundRules.noticeDays },
  );
  if (!isRunning)
    story.begin(async () => void (await keepDeadline(file, story, 'refund-notice', () => refund.noticeAt)));

  const wasSeasonal = isSeasonal(refund);
  const valued = await value(
    file,
    story,
    () => file.today,
    () => isSeasonal(refund) !== wasSeasonal,
  );
  if (!valued) return undefined;
  const { owed, workings } = valued;
  const { total, correction, months } = owed;
  file.step('refund.calculated', REFUND, { total, correction, tooOld: owed.tooOld }, workings);
  noteMonthsLeftOut(file, detection, owed);
  const unpaid = months.filter(({ paidOn }) => !paidOn);
  const corrected = { refundId, amount: correction, months: unpaid.map(({ month }) => month), detail: unpaid };
  const billCorrection = decimal(correction).gt(0) ? orders.issue('bill-correction', REFUND, corrected) : undefined;
  if (!billCorrection && decimal(total).isZero()) {
    deadlines.drop('refund-notice');
    return owed;
  }

  refund.stage = 'notifying';
  const terms = { choiceDays: file.rule(refundRules.choiceDays), cashDays: file.rule(refundRules.cashDays) };
  const letter = { notice: 'refund', refundId, claimId, cause, detectedOn, ...owed, ...terms };
  const notice = orders.place('notice', NOTICE, letter, workings);
  const figures = JSON.stringify(refund.figures);
  await story.until(() => isTold(refund) || JSON.stringify(refund.figures) !== figures);
  if (isTold(refund)) {
    story.begin(async () => orders.close(notice, 'executed', await story.fact(() => refund.noticeAt)));
    return owed;
  }
  for (const order of [notice, billCorrection]) orders.withdraw(order, 'superseded');
  return undefined;
}

/** The meter went on registering too much until it was put right (RR 8.1.1). */
function noteMonthsLeftOut(file: RefundFile, { cause }: Detection, { months }: Valuation): void {
  const { correctedAt } = file.state;
  file.tasks.drop('months-left-out');
  if (!correctedAt || (cause !== 'meter-error' && cause !== 'installation-error')) return;
  const next = shiftMonth(latest<Month>('', ...months.map(({ month }) => month)), 1);
  const count = monthsBetween(next, monthOf(file.dateOf(correctedAt)));
  if (count > 0)
    file.tasks.raise('months-left-out', { clause: rr('8.1.1'), data: { months: monthsFrom(next, count) } });
}

async function awaitChoice(file: RefundFile, story: RefundStory): Promise<void> {
  const { state: refund, deadlines } = file;
  if (!refund.noticeAt) return;
  refund.stage = 'choosing';
  const window = { owedBy: 'customer', clause: REFUND, window: true } as const;
  await deadlines.count('refund-choice', window, {
    from: file.dateOf(refund.noticeAt),
    businessDays: refundRules.choiceDays,
  });
  await story.until(() => refund.choice ?? refund.paidAt ?? deadlines.get('refund-choice')?.status !== 'running');
  refund.choiceEndsAt = deadlines.get('refund-choice')?.endsAt;
  if (refund.choice) deadlines.meet('refund-choice', refund.choice.at);
}

async function pay(file: RefundFile, story: RefundStory, { refundId }: Detection, owed: Valuation): Promise<void> {
  const { state: refund, orders, deadlines } = file;
  const due = { refundId, concept: 'refund', amount: owed.total };
  refund.stage = 'paying';

  if (refund.choice?.method !== 'cash' && !refund.paidAt) {
    const credit = orders.place('credit', REFUND, { ...due, energyKwh: owed.energyKwh });
    orders.close(credit, 'executed', await story.fact(() => refund.paidAt));
  }
  deadlines.drop('refund-choice');
  if (refund.choice && !refund.paidAt) {
    const term = { from: file.dateOf(refund.choice.at), businessDays: refundRules.cashDays };
    const { dueOn } = await deadlines.count('refund-payment', { owedBy: 'company', clause: REFUND }, term);
    const payment = orders.place('payment', REFUND, { ...due, dueOn });
    await keepDeadline(file, story, 'refund-payment', () => refund.paidAt);
    orders.close(payment, 'executed', refund.paidAt);
  }

  // Interest runs until the money is back, which is later than the notice could know.
  const paidOn = latest(file.dateOf(refund.paidAt ?? file.now), owed.interestTo);
  const final = await value(file, story, () => paidOn);
  if (!final) return;
  const rest = decimal(final.owed.total).minus(owed.total);
  if (rest.gt(0))
    orders.issue('credit', REFUND, { refundId, concept: 'later-interest', amount: rest.toFixed(2) }, final.workings);
}
