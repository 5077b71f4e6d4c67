// Giving the supply back (7.6, 7.7, 20.5).
import { accountRules, contract, feeRules, type Fee } from '../../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum, ZERO, type DecimalText } from '../../../shared/decimal.ts';
import type { Term } from '../../../shared/terms.ts';
import { localIso, type Instant } from '../../../shared/time.ts';
import { covers, currentOutage, type AccountFile, type Outage } from './account.ts';
import { PROTECTION_CLAUSE } from './blocks.ts';
import { accruedInterest, handToBilling, unbilledCharges } from './books.ts';
import { causesOf, cutGrounds, findingsAt, suspensionGrounds, wasDue, type Facts } from './grounds.ts';
import { overdueAt, totalAt } from '../ledger.ts';

export const RESTORATION = { suspension: 'reconnection', cut: 'reinstallation' } as const;

/** Once the supply is owed back it stays owed: a new cause needs a new suspension. */
export function isRestoring(outage: Outage): boolean {
  return outage.fee !== undefined;
}

export function feeFor(file: AccountFile, fee: Fee, at: Instant): DecimalText {
  return file.rule(feeRules[fee][file.state.customer?.class ?? 'residential'], file.dateOf(at));
}

/** Judges each outage again, since a payment or a hold from before it may come to light after it. */
export function judgeOutages(file: AccountFile, known: Facts): void {
  for (const outage of file.state.outages) {
    const facts = { ...known, minimumDebt: outage.minimumDebt };
    if (outage.from < file.state.closedBefore || (outage.undue && isRestoring(outage))) continue;
    const groundsAt = outage.kind === 'cut' ? cutGrounds : suspensionGrounds;
    if (!isRestoring(outage) || !outage.causes.length)
      outage.causes = causesOf(outage.decision?.grounds ?? groundsAt(facts, outage.from));
    const undue = !wasDue(facts, outage);
    if (undue && !outage.undue) file.step(`${outage.kind}.undue`, contract(outage.kind === 'cut' ? '20.4' : '20.1'));
    if (undue && outage.feeCharged) {
      handToBilling(file, decimal(outage.fee ?? 0).neg(), '20.5', { concept: `${RESTORATION[outage.kind]}-fee` });
      outage.feeCharged = false;
    }
    outage.undue = undue;
    if (outage.feeInDoubt) judgeFee(file, facts, outage);
  }
}

export function chargeFee(file: AccountFile, outage: Outage): void {
  if (outage.fee === undefined || outage.undue) return;
  handToBilling(file, decimal(outage.fee), '18.3, 20.5', { concept: `${RESTORATION[outage.kind]}-fee` });
  outage.feeCharged = true;
}

/** The crew's report may overtake the payment. The fee is due if, by the facts' own times, the supply was owed back. */
function judgeFee(file: AccountFile, facts: Facts, outage: Outage): void {
  const { to = file.now, undue, causes } = outage;
  const { ledger, knownSince = 0 } = file.state;
  const isFree = causes.every((cause) => cause === 'voluntary') && !file.rule(accountRules.voluntaryFeeCharged);
  // In a history from before Plazos, the next bill already held it.
  const wasBilled = ledger.debts.some(
    ({ kind, issuedAt }) => kind === 'bill' && to < issuedAt && issuedAt < knownSince,
  );
  const fee = outage.ownFee ?? feeFor(file, RESTORATION[outage.kind], to);
  if (undue || isFree || wasBilled || !isCleared(file, facts, outage, fee, to)) return;
  Object.assign(outage, { fee, feeInDoubt: undefined });
  chargeFee(file, outage);
}

export async function considerRestoration(file: AccountFile, facts: Facts): Promise<void> {
  const outage = currentOutage(file.state);
  if (file.deadlines.get('meter-custody')?.status === 'missed') file.deadlines.drop('meter-custody');
  if (outage && !isRestoring(outage)) Object.assign(outage, await owedBack(file, facts, outage));
  if (!outage || isRestoring(outage)) {
    file.tasks.drop('off-while-barred');
    file.tasks.drop('cut-without-decision');
  }
  if (!outage || !isRestoring(outage)) return file.tasks.drop('verify-installation');

  const kind = RESTORATION[outage.kind];
  if (file.orders.find(kind)) return;
  if (awaitsVerification(outage)) return file.tasks.raise('verify-installation', { clause: contract('7.7') });
  file.tasks.drop('verify-installation');
  const clause = contract(kind === 'reconnection' ? '7.6' : '7.7');
  file.orders.place(kind, clause, {
    fee: outage.undue ? '0' : outage.fee,
    undue: outage.undue,
    secured: outage.securedAt !== undefined,
  });
  // After a failure of the company's own, the term that was running goes on.
  if (!file.deadlines.get(kind))
    await file.deadlines.count(kind, { owedBy: 'company', clause }, restorationTerm(file, outage));
}

/** When the customer had done all that it takes, and the fee then due. */
async function owedBack(file: AccountFile, facts: Facts, outage: Outage): Promise<Pick<Outage, 'fee' | 'owedBackAt'>> {
  // Nothing is owed back before the fact that we have just learnt of, nor before the supply went off.
  const notBefore = Math.max(outage.from, file.happenedAt);
  if (outage.undue || isWaived(file, outage)) return { fee: '0', owedBackAt: notBefore };

  const fee = outage.ownFee ?? feeFor(file, RESTORATION[outage.kind], file.now);
  const isByAgreement = outage.causes.every((cause) => cause === 'voluntary');
  if (!isByAgreement) await quote(file, facts, outage, fee);
  if (hasCauseBesidesDebt(file, outage, file.now)) return {};
  // A debt that fell due meanwhile needs a suspension of its own.
  if (isByAgreement) return { fee: file.rule(accountRules.voluntaryFeeCharged) ? fee : '0', owedBackAt: notBefore };

  // Judged at each fact's own time: a bill that fell due before the bank told us of the payment does not count.
  const { ledger, findings } = file.state;
  const moments = [...ledger.funds.map(({ at }) => at), ...findings.flatMap(({ to }) => to ?? []), file.now];
  const clearedAt = moments
    .map((at) => Math.max(at, outage.from))
    .sort((a, b) => a - b)
    .find((at) => isCleared(file, facts, outage, fee, at));
  return clearedAt === undefined ? {} : { fee, owedBackAt: Math.max(clearedAt, notBefore) };
}

function isCleared(file: AccountFile, facts: Facts, outage: Outage, fee: DecimalText, at: Instant): boolean {
  const short = shortfall(file, facts, fee, at);
  // What is too small to suspend for is too small to keep a family in the dark for.
  const isPaid = short.isZero() || short.lt(file.rule(accountRules.minimumDebt));
  return isPaid && !hasCauseBesidesDebt(file, outage, at);
}

function hasCauseBesidesDebt({ state }: AccountFile, { kind }: Outage, at: Instant): boolean {
  const findings = [...findingsAt(state, 'suspends', at), ...(kind === 'cut' ? findingsAt(state, 'cuts', at) : [])];
  return findings.length > 0 || state.voluntary.some((span) => covers(span, at));
}

/** What the customer still had to pay at an instant (20.5), leaving aside the interest that unpaid bills gather. */
function shortfall(file: AccountFile, { statement }: Facts, fee: DecimalText, at: Instant): Decimal {
  // Money that the ledger put to a bill which is not yet due was meant for getting the supply back.
  const ahead = statement.positions
    .filter(({ debt }) => debt.dates.dueOn >= file.dateOf(at))
    .flatMap(({ paid }) => paid);
  const spare = [...statement.unapplied, ...ahead.filter(({ fund }) => fund.kind === 'payment')];
  const inHand = sum(spare.filter((part) => part.at <= at).map(({ amount }) => amount));
  const charges = file.rule(accountRules.chargesOnNextBill) ? ZERO : unbilledCharges(file).plus(fee);
  return totalAt(overdueAt(statement, at), at).plus(Decimal.max(0, charges.minus(inHand)));
}

/** Shows what it takes to get the supply back today, whenever that changes by more than a day's interest. */
async function quote(file: AccountFile, facts: Facts, outage: Outage, fee: DecimalText): Promise<void> {
  const short = shortfall(file, facts, fee, file.now);
  if (!short.isZero() && outage.quotedFor !== short.toString()) {
    const chargesCount = !file.rule(accountRules.chargesOnNextBill);
    const accrued = chargesCount ? await accruedInterest(file, facts.statement) : ZERO;
    file.step('restoration.quoted', contract('20.5'), {
      amount: short.plus(accrued).toString(),
      overdue: totalAt(overdueAt(facts.statement, file.now), file.now).toString(),
      accruedInterest: accrued.toString(),
      fee: chargesCount ? fee : '0',
    });
  }
  outage.quotedFor = short.toString();
}

/** Two things do not undo an outage by themselves, so a person is asked: a bar that came after it, and a cut with no decision on file. */
function isWaived(file: AccountFile, outage: Outage): boolean {
  const { holds, protections } = file.state;
  const choices = ['proceed', 'decline'];
  const undecided = outage.kind === 'cut' && !outage.decision;
  if (undecided && file.tasks.ask('cut-without-decision', { clause: contract('27.1.3'), choices }) === 'proceed')
    return true;
  const barred = [...holds, ...protections].some((span) => span.from > outage.from && covers(span, file.now));
  if (barred) return file.tasks.ask('off-while-barred', { clause: PROTECTION_CLAUSE, choices }) === 'proceed';
  file.tasks.drop('off-while-barred');
  return false;
}

function awaitsVerification({ verifyAfter, verifiedAt = 0, undue, from }: Outage): boolean {
  const isOnlyTheCut = verifyAfter === from;
  return verifyAfter !== undefined && verifiedAt < verifyAfter && !(undue && isOnlyTheCut);
}

/** The term runs from the fact that removed the cause, however late we heard of it. */
function restorationTerm(file: AccountFile, outage: Outage): Term {
  const from = Math.max(outage.owedBackAt ?? outage.from, outage.verifiedAt ?? 0);
  if (outage.kind === 'cut') return { from: file.dateOf(from), businessDays: accountRules.reinstallationDays };
  const { reconnectionHours, reconnectionInWorkingHours } = accountRules;
  return file.rule(reconnectionInWorkingHours, file.dateOf(from))
    ? { from: localIso('CO', from), workingHours: reconnectionHours }
    : { from: localIso('CO', from), hours: reconnectionHours };
}
