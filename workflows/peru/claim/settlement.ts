// A final claim ends its hold. Billing cancels what was granted and may collect the rest; what was paid is a refund.
import { Decimal, decimal, type DecimalText } from '../../../shared/decimal.ts';
import { billedMonths } from '../loaded.ts';
import { clauseOf, isWon, type Claim, type ClaimFile, type Ending, type Filing, type Round } from './claim.ts';
import { agreedInPart } from './course.ts';
import { isDefective } from './meter.ts';

const ABOUT_A_BILL: Filing['matter'][] = ['excessive-consumption', 'billing-error', 'undue-charge'];

/** Contesting a decision, and losing or withdrawing, does not take back what it had granted. */
function noWorseThan(ending: Ending, { ruling }: Round): Ending {
  if (!ruling || !isWon(ruling) || ending.outcome === 'granted' || ending.outcome === 'agreed') return ending;
  const { outcome, grantedAmount } = ruling;
  const isBothInPart = outcome === 'partly-granted' && ending.outcome === outcome;
  const wasMore = grantedAmount && ending.grantedAmount && decimal(grantedAmount).gt(ending.grantedAmount);
  return isBothInPart && !wasMore ? ending : { outcome, grantedAmount, by: 'company' };
}

function resultOf(claim: Claim, { outcome, by, grantedAmount }: Ending): Ending {
  // An annulled decision grants nothing.
  const standing = claim.rounds.slice(claim.rounds.findLastIndex(({ appeal }) => appeal?.annulledAt) + 1);
  const result = standing.reduce(noWorseThan, { outcome, by, grantedAmount });
  const agreed = decimal(agreedInPart(claim));
  if (agreed.isZero() || result.outcome === 'granted') return result;
  if (!isInPart(result)) return { outcome: 'partly-granted', by: 'agreement', grantedAmount: agreed.toString() };
  const total = result.grantedAmount && agreed.plus(result.grantedAmount);
  return { ...result, grantedAmount: total && Decimal.min(total, claim.filing?.disputedAmount ?? total).toString() };
}

const isInPart = ({ outcome }: Ending): boolean => outcome === 'partly-granted' || outcome === 'agreed';

export async function settle(file: ClaimFile, filing: Filing, ending: Ending): Promise<void> {
  const claim = file.state;
  const { claimId, caseId, billId, disputedAmount } = filing;
  const clause = clauseOf(file);
  const result = resultOf(claim, ending);
  const { outcome, by, grantedAmount } = result;
  let granted: DecimalText | undefined = '0';
  if (outcome === 'granted') granted = disputedAmount;
  if (isInPart(result)) granted = grantedAmount;

  claim.stage = 'final';
  claim.ending = result;
  file.step('claim.final', clause, { outcome, by });
  // A contested recovery corrects its own charges, and so does a refund. Billing must not give the same money back twice.
  if (!(granted && decimal(granted).isZero())) await openRefund(file, filing, granted);
  const { refundId } = claim;
  const amounts = !(caseId ?? refundId) &&
    granted &&
    disputedAmount && {
      cancel: decimal(granted).toFixed(2),
      collect: decimal(disputedAmount).minus(granted).toFixed(2),
    };
  const settlement = { claimId, caseId, refundId, billId, disputedAmount, grantedAmount, outcome, by, ...amounts };
  file.orders.issue('claim-settlement', clause, settlement);
  const lacksAmount = outcome === 'partly-granted' || (outcome === 'agreed' && disputedAmount);
  if (lacksAmount && !grantedAmount && !refundId) file.tasks.raise('state-granted-amount', { clause });
}

/** If the bill was paid, if a refund was ordered, or if the excess has yet to be worked out. */
export async function openRefund(file: ClaimFile, filing: Filing, granted: DecimalText | undefined): Promise<void> {
  const claim = file.state;
  const { claimId, caseId, matter, disputedAmount } = filing;
  if (caseId ?? claim.refundId) return;
  const month = claim.proofs.figures.billMonth;
  const billed = month && !filing.paidOn ? await billedMonths(file) : [];
  const paidOn = filing.paidOn ?? billed.find((one) => one.month === month)?.paidOn;
  const isOrdered = claim.measures.some(({ measure, isVoid }) => measure === 'refund' && !isVoid);
  const isUnknown = !disputedAmount && !granted && ABOUT_A_BILL.includes(matter) && claim.ending?.outcome !== 'agreed';
  if (!paidOn && !isOrdered && !isUnknown) return;

  claim.refundId = claimId;
  const months = month && [{ month, paidOn, amount: granted && decimal(granted).toFixed(2) }];
  const cause = isDefective(claim) ? 'meter-error' : 'billing-error';
  file.step('refund.opened', clauseOf(file, '20.3'), { refundId: claimId, claimId, cause, months });
}
