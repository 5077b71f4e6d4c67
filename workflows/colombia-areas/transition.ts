// Art. 7: the charges that apply in place of the unified one.
import type { Calculated } from '../../shared/cases.ts';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { decimal, figure, mean, sum, type DecimalText } from '../../shared/decimal.ts';
import { monthsBetween, shiftMonth } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { LAG, lastReport, type Area, type AreaFile, type Level, type OperatorCharge, type Transition } from './area.ts';

type Weighted = OperatorCharge & { earlierKwh: DecimalText };

const indexFor = ({ priceIndices, month }: Area): DecimalText | undefined =>
  lastReport(priceIndices, shiftMonth(month, -1))?.value;

/** An operator's one charge, where level 1 gives it several. */
function meanCharge(rows: Weighted[]): DecimalText {
  const kwh = sum(rows.map(({ earlierKwh }) => earlierKwh));
  const charge = kwh.isZero()
    ? mean(rows.map((row) => row.charge))
    : sum(rows.map((row) => decimal(row.charge).times(row.earlierKwh))).div(kwh);
  return figure(charge);
}

export function ownCharges(rows: Weighted[]): OperatorCharge[] {
  return [...new Set(rows.map(({ id }) => id))].map((id) => ({
    id,
    charge: meanCharge(rows.filter((row) => row.id === id)),
  }));
}

/** Works out the phase that starts this month, if one does. */
export async function planTransition(
  file: AreaFile,
  level: Level,
  own: OperatorCharge[],
): Promise<(Calculated<object> & { transition: Transition }) | undefined> {
  const { month, books } = file.state;
  const { transition: earlier } = books[level];
  const entrants = books[level].entrants.filter((one) => one.month === month);
  if (!entrants[0]) return undefined;
  const phase = entrants[0].transitionPhase as 1 | 2;
  const operators = own.map(({ id, charge }) => {
    const { kwh, department } =
      entrants.find((one) => one.operatorId === id && one.transitionPhase === phase) ??
      reject(`Falta la fila de ${id} para la fase ${phase}`, `${id} has no row for phase ${phase}`);
    return { id, charge, kwh, department };
  });
  const first = phase === 2 && earlier?.phase === 1 ? earlier : undefined;
  const { result, steps } = await file.calculate('co.area.transition', creg058('art. 7'), {
    phase,
    operators,
    on: file.today,
    durationMonths: entrants.find(({ months }) => months !== undefined)?.months ?? first?.durationMonths,
    phase1Months: first ? Math.min(monthsBetween(first.from, month), first.durationMonths) : 0,
  });
  const ids = operators.filter(({ department }) => phase === 2 || department).map(({ id }) => id);
  const schedule = result.schedule.map(({ charges }) =>
    charges.filter(({ id }) => ids.includes(id)).map(({ charge }) => charge),
  );
  const { durationMonths, monthsLeft, monthlyIncrease } = result;
  const transition = { phase, from: month, durationMonths, baseIndex: indexFor(file.state), ids, schedule };
  return { transition, result: { phase, operators, durationMonths, monthsLeft, monthlyIncrease }, steps };
}

/** Phase 1 holds its last charges until phase 2. The last month of phase 2 is already on the unified charge. */
export function transitionalCharges(area: Area, transition?: Transition): OperatorCharge[] | undefined {
  if (!transition) return undefined;
  const { phase, from, ids, schedule, baseIndex } = transition;
  const elapsed = monthsBetween(from, area.month);
  const last = schedule.length - 1;
  if (phase === 2 && elapsed >= last) return undefined;
  const inflation = baseIndex ? decimal(indexFor(area) ?? baseIndex).div(baseIndex) : decimal(1);
  return schedule[Math.min(elapsed, last)]?.map((charge, at) => ({
    id: ids[at] as string,
    charge: figure(inflation.times(charge)),
  }));
}

/** ΔI is used once phase 1 has reached its goal, though not in its first two months (art. 2). */
export function isPastGoal({ month }: Area, transition?: Transition): boolean {
  return transition?.phase === 1 && monthsBetween(transition.from, month) >= Math.max(transition.schedule.length, LAG);
}
