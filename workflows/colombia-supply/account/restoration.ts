// Giving the supply back (7.6, 7.7, 20.5).
import { accountRules, contract } from '../../../shared/colombia-supply/rules.ts';
import { ZERO, type DecimalText } from '../../../shared/decimal.ts';
import type { Term } from '../../../shared/terms.ts';
import { localIso, type Instant } from '../../../shared/time.ts';
import { totalAt } from '../../accounts/allocation.ts';
import { isApproved } from '../../accounts/approval.ts';
import { anyCovers } from '../../accounts/spans.ts';
import { overdueAt } from '../ledger.ts';
import { currentOutage, isRestoring, RESTORATION, type AccountFile, type Outage, type Restoration } from './account.ts';
import { PROTECTION_CLAUSE } from './blocks.ts';
import { hasCauseBesidesDebt, isByAgreement, isCleared, shortfall } from './conditions.ts';
import { restorationFee } from './fees.ts';
import type { Facts } from './grounds.ts';
import { accruedInterest } from './interest.ts';

type NotOwed = Extract<Restoration, { state: 'not-owed' }>;

export async function considerRestoration(file: AccountFile, facts: Facts): Promise<void> {
  const outage = currentOutage(file.state);
  if (file.deadlines.get('meter-custody')?.status === 'missed') file.deadlines.drop('meter-custody');
  if (outage?.restoration.state === 'not-owed') {
    const owed = await owedBack(file, facts, outage, outage.restoration);
    if (owed) outage.restoration = owed;
  }
  if (!outage || isRestoring(outage)) {
    file.tasks.drop('off-while-barred');
    file.tasks.drop('cut-without-decision');
  }
  if (outage?.restoration.state !== 'owed') return file.tasks.drop('verify-installation');

  const { fee, since } = outage.restoration;
  const kind = RESTORATION[outage.kind];
  if (file.orders.find(kind)) return;
  if (awaitsVerification(outage)) return file.tasks.raise('verify-installation', { clause: contract('7.7') });
  file.tasks.drop('verify-installation');
  const clause = contract(kind === 'reconnection' ? '7.6' : '7.7');
  file.orders.place(kind, clause, {
    fee: outage.undue ? '0' : fee,
    undue: outage.undue,
    secured: outage.installation.securedAt !== undefined,
  });
  // After a failure of the company's own, the term that was running goes on.
  if (!file.deadlines.get(kind))
    await file.deadlines.count(kind, { owedBy: 'company', clause }, restorationTerm(file, outage, since));
}

/** When the customer had done all that it takes, and the fee then due. Nothing while they have not. */
async function owedBack(
  file: AccountFile,
  facts: Facts,
  outage: Outage,
  pending: NotOwed,
): Promise<Restoration | undefined> {
  // Nothing is owed back before the fact that we have just learnt of, nor before the supply went off.
  const notBefore = Math.max(outage.from, file.happenedAt);
  if (outage.undue || isWaived(file, outage)) return { state: 'owed', since: notBefore, fee: '0' };

  const fee = restorationFee(file, outage, file.now);
  if (!isByAgreement(outage)) await quote(file, facts, pending, fee);
  if (hasCauseBesidesDebt(file, outage, file.now)) return undefined;
  // A debt that fell due meanwhile needs a suspension of its own.
  if (isByAgreement(outage))
    return { state: 'owed', since: notBefore, fee: file.rule(accountRules.voluntaryFeeCharged) ? fee : '0' };

  // Judged at each fact's own time: a bill that fell due before the bank told us of the payment does not count.
  const { ledger, findings } = file.state;
  const moments = [...ledger.funds.map(({ at }) => at), ...findings.flatMap(({ to }) => to ?? []), file.now];
  const clearedAt = moments
    .map((at) => Math.max(at, outage.from))
    .sort((a, b) => a - b)
    .find((at) => isCleared(file, facts, outage, fee, at));
  return clearedAt === undefined ? undefined : { state: 'owed', since: Math.max(clearedAt, notBefore), fee };
}

/** Shows what it takes to get the supply back today, whenever that changes by more than a day's interest. */
async function quote(file: AccountFile, facts: Facts, pending: NotOwed, fee: DecimalText): Promise<void> {
  const short = shortfall(file, facts, fee, file.now);
  if (!short.isZero() && pending.quotedFor !== short.toString()) {
    const chargesCount = !file.rule(accountRules.chargesOnNextBill);
    const accrued = chargesCount ? await accruedInterest(file, facts.statement) : ZERO;
    file.step('restoration.quoted', contract('20.5'), {
      amount: short.plus(accrued).toString(),
      overdue: totalAt(overdueAt(facts.statement, file.now), file.now).toString(),
      accruedInterest: accrued.toString(),
      fee: chargesCount ? fee : '0',
    });
  }
  pending.quotedFor = short.toString();
}

/** A block that came after an outage does not undo it, nor does the lack of a decision to cut. A person is asked. */
function isWaived(file: AccountFile, outage: Outage): boolean {
  const { holds, protections } = file.state;
  const undecided = outage.kind === 'cut' && !outage.decision;
  if (undecided && isApproved(file, 'cut-without-decision', { clause: contract('27.1.3') })) return true;
  const laterBlocks = [...holds, ...protections].filter(({ from }) => from > outage.from);
  if (anyCovers(laterBlocks, file.now)) return isApproved(file, 'off-while-barred', { clause: PROTECTION_CLAUSE });
  file.tasks.drop('off-while-barred');
  return false;
}

function awaitsVerification({ installation, undue, from }: Outage): boolean {
  const { verifyAfter, verifiedAt = 0 } = installation;
  const isOnlyTheCut = verifyAfter === from;
  return verifyAfter !== undefined && verifiedAt < verifyAfter && !(undue && isOnlyTheCut);
}

/** The term runs from the fact that removed the cause, however late we heard of it. */
function restorationTerm(file: AccountFile, outage: Outage, owedSince: Instant): Term {
  const from = Math.max(owedSince, outage.installation.verifiedAt ?? 0);
  if (outage.kind === 'cut') return { from: file.dateOf(from), businessDays: accountRules.reinstallationDays };
  const { reconnectionHours, reconnectionInWorkingHours } = accountRules;
  return file.rule(reconnectionInWorkingHours, file.dateOf(from))
    ? { from: localIso('CO', from), workingHours: reconnectionHours }
    : { from: localIso('CO', from), hours: reconnectionHours };
}
