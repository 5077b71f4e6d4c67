import { decimal } from '../../../shared/decimal.ts';
import { billingRules } from '../../../shared/peru/billing-rules.ts';
import { jaru, rr } from '../../../shared/peru/clauses.ts';
import type { RefundEvent } from '../../../shared/peru/refund/events.ts';
import { refundRules } from '../../../shared/peru/refund/rules.ts';
import { refundWords } from '../../../shared/peru/refund/words.ts';
import { endOfDay, latest, type Instant, type LocalDate } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { Story } from '../../kit/story.ts';
import { keepDeadline } from '../keep-deadline.ts';
import { replaceMeter } from '../meter-replacement.ts';
import { value, type Valuation } from './valuation.ts';
import {
  blankRefund,
  isExcessKnown,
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
    story.begin(() => correctDefect(file, story, detection));

    const from = await awaitSoundReadings(file, story, detection);
    const owed = await giveNotice(file, story, detection, from);
    if (decimal(owed.total).isZero()) {
      refund.stage = decimal(owed.correction).isZero() ? 'nothing-owed' : 'corrected';
      return;
    }
    await awaitChoice(file, story);
    await pay(file, story, detection, owed);
    refund.stage = 'refunded';
  });
}

async function correctDefect(file: RefundFile, story: RefundStory, { cause, on }: Detection): Promise<void> {
  const refund = file.state;
  const replacedAt = (): Instant | undefined => refund.correctedAt;
  if (cause === 'installation-error') {
    await story.askStaff('correct-installation', { clause: jaru('I subcapítulo III'), choices: ['done'] }, replacedAt);
  } else if (cause !== 'billing-error') {
    const clause = jaru(cause === 'meter-error' ? 'I subcapítulo II' : 'I 4.1');
    await replaceMeter(file, story, { clause, foundOn: on, announcedAt: () => refund.announcedAt, replacedAt });
  }
}

/** Annex 2 needs two months after the defect, unless the supply is seasonal. Returns the day the notice's term runs from. */
async function awaitSoundReadings(file: RefundFile, story: RefundStory, { cause, on }: Detection): Promise<LocalDate> {
  const refund = file.state;
  const isSeasonal = (): boolean => Boolean(refund.figures.highSeasonMonths);
  if (cause === 'billing-error' || cause === 'atypical-consumption') return on;

  refund.stage = 'correcting';
  await story.until(() => refund.correctedAt ?? isSeasonal());
  if (!refund.correctedAt || isSeasonal()) return on;

  refund.stage = 'observing';
  const term = { from: file.dateOf(refund.correctedAt), months: file.rule(billingRules.monthsAfterDefect) };
  const { endsOn } = (await file.calculate('term', NOTICE, { country: 'PE', ...term, rollForward: true })).result;
  // Where the excess of every month is already known, as with swapped supplies, the customer need not wait.
  const alarm = {
    at: endOfDay('PE', endsOn),
    summary: `${NOTICE}: two months of sound readings`,
    es: 'terminan los meses de lecturas correctas',
  };
  await story.until(() => isSeasonal() || isExcessKnown(refund), alarm);
  return isSeasonal() ? on : endsOn;
}

/** The term runs whether or not the figures are in. */
async function giveNotice(
  file: RefundFile,
  story: RefundStory,
  detection: Detection,
  from: LocalDate,
): Promise<Valuation> {
  const { state: refund, orders, deadlines } = file;
  const { refundId, claimId, cause, on: detectedOn } = detection;
  refund.stage = 'calculating';
  await deadlines.count(
    'refund-notice',
    { owedBy: 'company', clause: NOTICE },
    { from, businessDays: refundRules.noticeDays },
  );
  story.begin(async () => void (await keepDeadline(file, story, 'refund-notice', () => refund.noticeAt)));

  const { owed, workings } = await value(file, story, () => file.today);
  const { total, correction, months } = owed;
  refund.isCalculated = true;
  file.step('refund.calculated', REFUND, { total, correction, tooOld: owed.tooOld }, workings);
  if (decimal(correction).gt(0)) {
    const unpaid = months.filter(({ paidOn }) => !paidOn);
    orders.issue('bill-correction', REFUND, {
      refundId,
      amount: correction,
      months: unpaid.map(({ month }) => month),
      detail: unpaid,
    });
  } else if (decimal(total).isZero()) {
    deadlines.drop('refund-notice');
    return owed;
  }

  refund.stage = 'notifying';
  const terms = { choiceDays: file.rule(refundRules.choiceDays), cashDays: file.rule(refundRules.cashDays) };
  const letter = { notice: 'refund', refundId, claimId, cause, detectedOn, ...owed, ...terms };
  const notice = orders.place('notice', NOTICE, letter, workings);
  // A customer who chooses has had the notice, whenever its delivery is reported.
  story.begin(async () => orders.close(notice, 'executed', await story.fact(() => refund.noticeAt)));
  await story.until(() => refund.noticeAt ?? refund.choice);
  return owed;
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
  const rest = decimal(final.owed.total).minus(owed.total);
  if (rest.gt(0))
    orders.issue('credit', REFUND, { refundId, concept: 'later-interest', amount: rest.toFixed(2) }, final.workings);
}
