// Giving the supply back (7.6, 7.7, 20.5).
import { accountRules, contract, feeRules, type Fee } from '../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum, ZERO, type DecimalText } from '../../shared/decimal.ts';
import type { Term } from '../../shared/terms.ts';
import { localIso, type Instant } from '../../shared/time.ts';
import { covers, currentOutage, type AccountFile, type Outage } from './account.ts';
import { PROTECTION_CLAUSE } from './bars.ts';
import { accruedInterest, handToBilling, unbilledCharges } from './books.ts';
import { causesOf, findingsAt, suspensionGrounds, wasDue, type Facts } from './grounds.ts';
import { overdueAt, totalAt } from './ledger.ts';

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
    if (!isRestoring(outage) || !outage.causes.length)
      outage.causes = causesOf(outage.decision?.grounds ?? suspensionGrounds(facts, outage.from));
    const undue = !wasDue(facts, outage);
    if (undue && !outage.undue) file.step(`${outage.kind}.undue`, contract(outage.kind === 'cut' ? '20.4' : '20.1'));
    if (undue && outage.feeCharged) {
      handToBilling(file, decimal(outage.fee ?? 0).neg(), '20.5', { concept: `${RESTORATION[outage.kind]}-fee` });
      outage.feeCharged = false;
    }
    outage.undue = undue;
  }
}

export async function considerRestoration(file: AccountFile, facts: Facts): Promise<void> {
  const outage = currentOutage(file.state);
  if (file.deadlines.get('meter-custody')?.status === 'missed') file.deadlines.drop('meter-custody');
  if (outage && !isRestoring(outage)) outage.fee = await feeIfOwedBack(file, facts, outage);
  if (!outage || isRestoring(outage)) file.tasks.drop('off-while-barred');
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

/** The fee for restoring the supply, if the customer has done all that it takes. */
async function feeIfOwedBack(file: AccountFile, facts: Facts, outage: Outage): Promise<DecimalText | undefined> {
  if (outage.undue || isWaived(file, outage)) return '0';
  const fee = outage.ownFee ?? feeFor(file, RESTORATION[outage.kind], file.now);
  const grounds = [
    ...suspensionGrounds(facts, file.now),
    ...(outage.kind === 'cut' ? findingsAt(file.state, 'cuts', file.now) : []),
  ];
  if (outage.causes.every((cause) => cause === 'voluntary')) {
    if (!grounds.length) return file.rule(accountRules.voluntaryFeeCharged) ? fee : '0';
    return undefined;
  }
  const short = await quote(file, facts, outage, fee);
  // What is too small to suspend for is too small to keep a family in the dark for.
  return !grounds.length && (short.isZero() || short.lt(file.rule(accountRules.minimumDebt))) ? fee : undefined;
}

/** What the customer still has to pay (20.5), leaving aside the interest that unpaid bills gather day by day. */
async function quote(file: AccountFile, { statement }: Facts, outage: Outage, fee: DecimalText): Promise<Decimal> {
  const chargesCount = !file.rule(accountRules.chargesOnNextBill);
  const overdue = totalAt(overdueAt(statement, file.now), file.now);
  // Money that the ledger put to a bill which is not yet due was meant for getting the supply back.
  const notYetDue = statement.positions
    .filter(({ debt }) => debt.dates.dueOn >= file.today)
    .flatMap(({ paid }) => paid);
  const inHand = statement.credit.plus(
    sum(notYetDue.filter(({ fund }) => fund.kind === 'payment').map(({ amount }) => amount)),
  );
  const charges = chargesCount ? unbilledCharges(file).plus(fee) : ZERO;
  const short = overdue.plus(Decimal.max(0, charges.minus(inHand)));

  if (!short.isZero() && outage.quotedFor !== short.toString()) {
    const accrued = chargesCount ? await accruedInterest(file, statement) : ZERO;
    const amounts = { amount: short.plus(accrued), overdue, accruedInterest: accrued, fee: chargesCount ? fee : ZERO };
    file.step(
      'restoration.quoted',
      contract('20.5'),
      Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [name, amount.toString()])),
    );
  }
  outage.quotedFor = short.toString();
  return short;
}

/** A hold or protection that comes after the supply went off does not undo that by itself, so a person is asked. */
function isWaived(file: AccountFile, outage: Outage): boolean {
  const { holds, protections } = file.state;
  const barred = [...holds, ...protections].some((span) => span.from > outage.from && covers(span, file.now));
  if (barred)
    return (
      file.tasks.ask('off-while-barred', { clause: PROTECTION_CLAUSE, choices: ['proceed', 'decline'] }) === 'proceed'
    );
  file.tasks.drop('off-while-barred');
  return false;
}

function awaitsVerification({ verifyAfter, verifiedAt = 0, undue, from }: Outage): boolean {
  const isOnlyTheCut = verifyAfter === from;
  return verifyAfter !== undefined && verifiedAt < verifyAfter && !(undue && isOnlyTheCut);
}

/** The term runs from the fact that removed the cause, however late we heard of it. */
function restorationTerm(file: AccountFile, outage: Outage): Term {
  const from = Math.max(outage.from, outage.verifiedAt ?? 0, file.happenedAt);
  if (outage.kind === 'cut') return { from: file.dateOf(from), businessDays: accountRules.reinstallationDays };
  const { reconnectionHours, reconnectionInWorkingHours } = accountRules;
  return file.rule(reconnectionInWorkingHours, file.dateOf(from))
    ? { from: localIso('CO', from), workingHours: reconnectionHours }
    : { from: localIso('CO', from), hours: reconnectionHours };
}
