// What an account owes. The answer depends on the facts and their own times, never on the order in which they came.
import type { BillDates } from '../../activities/colombia-supply/bill-dates.ts';
import type { CustomerClass } from '../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum, ZERO, type DecimalText } from '../../shared/decimal.ts';
import { byText } from '../../shared/text.ts';
import { localDate, type Instant, type LocalDate } from '../../shared/time.ts';
import { outstandingAt, payInOrder, sourcesOf, type Allocated, type Source } from '../accounts/allocation.ts';

interface Owed {
  id: string;
  issuedAt: Instant;
  amount: DecimalText;
  printed: { dueOn: LocalDate; suspendFrom?: LocalDate; deliveredOn?: LocalDate };
  dates: BillDates;
  cancelled?: boolean;
}

export interface Bill extends Owed {
  kind: 'bill';
  customerClass: CustomerClass;
  interestIncluded: DecimalText;
  /** The interest handed to billing so far, and the late payments that it was worked out from. */
  interest?: { charged: DecimalText; basis: string };
}

export interface Instalment extends Owed {
  kind: 'instalment';
  agreementId: string;
}

export type Debt = Bill | Instalment;

/**
 * What pays debts. An agreement pays the bills that it replaces with its instalments. A dispute takes what is still
 * unpaid of a claim out of its bill for good, since what survives the claim is billed anew (27.1.7).
 */
export interface Fund {
  kind: 'payment' | 'credit-note' | 'agreement' | 'dispute';
  id: string;
  at: Instant;
  amount: DecimalText;
  billId?: string;
  /** The part that went to debts whose books are closed. */
  spent?: DecimalText;
  reversedAt?: Instant;
  bouncedCheque?: boolean;
}

export interface Ledger {
  debts: Debt[];
  funds: Fund[];
  /** `kind id` of all that `closeBooks` removed, so that a repeated report is known for what it is years later. */
  closed: string[];
}

/** Its payments are oldest first. A correction bears the time 0: that much was never owed. */
export interface Position<D extends Debt = Debt> extends Allocated<Fund> {
  debt: D;
}

/** What a claim could dispute when it was filed, and what later corrections of the bill have left of that. */
interface Disputed {
  admitted: Decimal;
  standing: Decimal;
}

export interface Statement {
  /** Oldest due date first. Cancelled bills are left out. */
  positions: Position[];
  credit: Decimal;
  /** The same credit, by when it came. */
  unapplied: { amount: Decimal; at: Instant }[];
  /** By claim. */
  disputed: Map<string, Disputed>;
}

const unspent = (fund: Fund): Decimal => decimal(fund.amount).minus(fund.spent ?? 0);
const totalOf = (parts: { amount: Decimal }[]): Decimal => sum(parts.map(({ amount }) => amount));

/** Each fund, in the order of time, pays the bill that it names and then the oldest debts. The rest is credit. */
export function statementOf({ debts, funds }: Ledger): Statement {
  const positions: Position[] = debts
    .filter(({ cancelled }) => !cancelled)
    .sort((a, b) => byText(a.printed.dueOn, b.printed.dueOn) || a.issuedAt - b.issuedAt || byText(a.id, b.id))
    .map((debt) => ({ debt, outstanding: decimal(debt.amount), paid: [] }));
  const sources = sourcesOf(
    funds.filter(({ reversedAt }) => reversedAt === undefined),
    unspent,
  );
  for (const source of sources)
    if (source.fund.kind === 'credit-note') pay(positions, source, 0, (debt) => isMeantFor(source.fund, debt));
  const disputed = disputedOf(
    debts,
    sources.map(({ fund }) => fund),
  );
  for (const source of sources) {
    if (source.fund.kind === 'dispute') {
      withhold(positions, source.fund, disputed.get(source.fund.id)?.standing ?? ZERO);
      // The rest had been paid. It is no credit unless the claim is granted.
      source.left = ZERO;
    }
    pay(positions, source, source.fund.at, (debt) => isMeantFor(source.fund, debt));
    pay(positions, source, source.fund.at, () => true);
  }
  const unapplied = sources
    .filter(({ left }) => !left.isZero())
    .map(({ fund, left }) => ({ amount: left, at: fund.at }));
  return { positions, credit: totalOf(unapplied), unapplied, disputed };
}

function pay(positions: Position[], source: Source<Fund>, at: Instant, isChosen: (debt: Debt) => boolean): void {
  if (source.left.isZero()) return;
  const chosen = positions.filter(({ debt }) => isChosen(debt));
  payInOrder(source, at, chosen);
}

/** Takes a disputed amount out of its bill, as far as that is unpaid. */
function withhold(positions: Position[], dispute: Fund, amount: Decimal): void {
  const source = { fund: dispute, left: amount };
  pay(positions, source, dispute.at, (debt) => isMeantFor(dispute, debt));
  // What an agreement financed of the bill is still unpaid, in its instalments.
  const financed = positions
    .filter(({ debt }) => isMeantFor(dispute, debt))
    .flatMap(({ paid }) => paid)
    .filter(({ fund }) => fund.kind === 'agreement');
  const taken = positions
    .filter((position) => !isBill(position))
    .flatMap(({ paid }) => paid)
    .filter(({ fund }) => fund.kind === 'dispute' && fund.billId === dispute.billId);
  source.left = Decimal.min(source.left, totalOf(financed).minus(totalOf(taken)));
  const isFinancing = (debt: Debt): boolean =>
    debt.kind === 'instalment' && financed.some(({ fund }) => fund.id === debt.agreementId);
  pay(positions, source, dispute.at, isFinancing);
}

/** Claims share their bill in the order of time. A credit note after a claim corrects the disputed part first. */
function disputedOf(debts: Debt[], fundsInOrder: Fund[]): Map<string, Disputed> {
  const disputed = new Map<string, Disputed>();
  if (!fundsInOrder.some(({ kind }) => kind === 'dispute')) return disputed;
  for (const debt of debts) {
    let rest = debt.cancelled ? ZERO : decimal(debt.amount);
    const claims: Disputed[] = [];
    for (const fund of fundsInOrder.filter((fund) => isMeantFor(fund, debt))) {
      let left = decimal(fund.amount);
      if (fund.kind === 'dispute') {
        const admitted = Decimal.min(left, rest);
        const claim = { admitted, standing: admitted };
        claims.push(claim);
        disputed.set(fund.id, claim);
      } else if (fund.kind === 'credit-note') {
        for (const claim of claims) {
          const part = Decimal.min(left, claim.standing);
          claim.standing = claim.standing.minus(part);
          left = left.minus(part);
        }
      } else continue;
      rest = Decimal.max(0, rest.minus(left));
    }
  }
  return disputed;
}

/** What one claim, or else every claim, has taken out of collection. */
export function withheldBy({ positions }: Statement, claimId?: string): Decimal {
  const parts = positions.flatMap(({ paid }) => paid);
  return totalOf(parts.filter(({ fund }) => fund.kind === 'dispute' && fund.id === (claimId ?? fund.id)));
}

export function findBill({ debts }: Ledger, id: string | undefined): Bill | undefined {
  return debts.find((debt): debt is Bill => debt.kind === 'bill' && debt.id === id);
}

export function findFund({ funds }: Ledger, kind: Fund['kind'], id: string): Fund | undefined {
  return funds.find((fund) => fund.kind === kind && fund.id === id);
}

/** The debts that an agreement creates. `dates` has an entry for each instalment. */
export function instalmentsOf(
  agreement: Fund,
  instalments: { dueOn: LocalDate; amount: DecimalText }[],
  dates: BillDates[],
): Instalment[] {
  return instalments.map(({ dueOn, amount }, index) => ({
    kind: 'instalment',
    id: `${agreement.id}/${index + 1}`,
    agreementId: agreement.id,
    issuedAt: agreement.at,
    amount,
    printed: { dueOn },
    dates: dates[index]!,
  }));
}

function isMeantFor(fund: Fund, debt: Debt): boolean {
  if (fund.kind !== 'agreement') return debt.kind === 'bill' && debt.id === fund.billId;
  return debt.issuedAt <= fund.at && !(debt.kind === 'instalment' && debt.agreementId === fund.id);
}

/** The debts that were past their due date and unpaid at an instant, by all that is known now. */
export function overdueAt({ positions }: Statement, at: Instant): Position[] {
  const day = localDate('CO', at);
  return positions.filter(
    (position) =>
      position.debt.dates.dueOn < day && position.debt.issuedAt <= at && !outstandingAt(position, at).isZero(),
  );
}

/** Negative when the account is in credit. */
export function balanceOf(ledger: Ledger): Decimal {
  const { debts } = ledger;
  const funds = ledger.funds.filter(({ kind }) => kind !== 'dispute');
  const withheld = funds.length < ledger.funds.length ? withheldBy(statementOf(ledger)) : ZERO;
  const owed = sum(debts.map(({ amount, cancelled }) => (cancelled ? ZERO : amount)));
  return owed.minus(withheld).minus(sum(funds.map((fund) => (fund.reversedAt === undefined ? unspent(fund) : ZERO))));
}

export function isBill(position: Position): position is Position<Bill> {
  return position.debt.kind === 'bill';
}

/** Forgets debts that were settled before an instant, with the funds that paid them. The balance stays as it is. */
export function closeBooks(ledger: Ledger, before: Instant): void {
  const day = localDate('CO', before);
  const isOld = (debt: Debt): boolean => debt.issuedAt < before && debt.dates.dueOn < day;
  if (!ledger.debts.some(isOld)) return;

  const gone = new Set<Debt | Fund>(ledger.debts.filter((debt) => debt.cancelled && isOld(debt)));
  const { positions } = statementOf(ledger);
  const disputes = ledger.funds.filter(({ kind }) => kind === 'dispute');
  const isDone = ({ debt, outstanding, paid }: Position): boolean =>
    isOld(debt) && outstanding.isZero() && paid.every(({ fund }) => fund.at < before);
  // A dispute is worked out from its bill, so the two go together with any instalments that it reached.
  const waiting = disputes
    .map((dispute) =>
      positions.filter(
        ({ debt, paid }) =>
          isMeantFor(dispute, debt) ||
          paid.some(({ fund }) => fund.kind === 'dispute' && fund.billId === dispute.billId),
      ),
    )
    .filter((reached) => !reached.every(isDone))
    .flat();
  for (const { debt, paid } of positions.filter((position) => isDone(position) && !waiting.includes(position))) {
    for (const { fund, amount } of paid) fund.spent = amount.plus(fund.spent ?? 0).toString();
    gone.add(debt);
  }
  for (const dispute of disputes)
    if (ledger.debts.some((debt) => gone.has(debt) && isMeantFor(dispute, debt))) gone.add(dispute);
  for (const fund of ledger.funds) if (unspent(fund).isZero() || (fund.reversedAt ?? Infinity) < before) gone.add(fund);

  ledger.closed.push(...[...gone].filter(({ kind }) => kind !== 'instalment').map(({ kind, id }) => `${kind} ${id}`));
  ledger.debts = ledger.debts.filter((debt) => !gone.has(debt));
  ledger.funds = ledger.funds.filter((fund) => !gone.has(fund));
}
