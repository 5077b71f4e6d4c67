import type { AverageEvent } from '../../../shared/peru/average/events.ts';
import { AVERAGE_CLAUSE as clause, averageRules, isAverage } from '../../../shared/peru/average/rules.ts';
import type { averageWords } from '../../../shared/peru/average/words.ts';
import { billingRules } from '../../../shared/peru/billing-rules.ts';
import { byText } from '../../../shared/text.ts';
import { MINUTE, type Instant, type Month } from '../../../shared/time.ts';
import type { CaseFile } from '../../kit/case-file.ts';
import { reject } from '../../kit/reject.ts';
import type { Plot, Story } from '../../kit/story.ts';
import { isOvertaken, noteIfLatest, type ReportTimes } from '../../kit/latest-report.ts';

type Fact<Type extends AverageEvent['type']> = Extract<AverageEvent, { type: Type }>['data'] & { at: Instant };
type Bill = Fact<'pe.average.billed'>;
export type Reading = Fact<'pe.average.meter-read'>;
type Basis = Pick<Bill, 'previousKwh' | 'sameSeasonKwh' | 'contractedKw'>;

export interface Supply extends Plot<keyof typeof averageWords.stages>, ReportTimes {
  /** Those not yet settled, oldest first. */
  bills: Bill[];
  reading?: Reading;
  /** How far the cut has got in this run of averages. */
  cut: { noticeAt?: Instant; isApproved?: boolean; declinedAtBill?: number };
  /** The claim that stands against the cut, or whose interim measure does. */
  heldBy?: string;
  isOff?: boolean;
  reconnectedAt?: Instant;
  settled?: { at: Instant; reading: string; months: Month[] };
  /** Counts events, so that a settlement that was refused knows when to try again. */
  news: number;
  /** The count of `news` when staff were last told that the reading cannot be settled. */
  toldAtNews?: number;
}

export type SupplyFile = CaseFile<typeof averageWords, Supply>;
export type SupplyStory = Story<typeof averageWords, Supply>;

export const blankSupply = (): Supply => ({ stage: 'new', bills: [], cut: {}, news: 0 });

export function basisOf(facts: Basis[]): Basis | undefined {
  const found = facts.find((fact) => fact.previousKwh ?? fact.sameSeasonKwh ?? fact.contractedKw);
  return (
    found && { previousKwh: found.previousKwh, sameSeasonKwh: found.sameSeasonKwh, contractedKw: found.contractedKw }
  );
}

export async function recordAverage(file: SupplyFile, event: AverageEvent): Promise<void> {
  const { state: supply, orders, deadlines } = file;
  const at = event.time;
  const { settled } = supply;
  const isSettled = settled !== undefined && at <= settled.at;

  switch (event.type) {
    case 'pe.average.billed': {
      if (settled?.months.includes(event.data.month)) return;
      if (isSettled) reject('Ese periodo ya se liquidó sin este recibo', 'That period was settled without this bill');
      const bill = { ...event.data, at };
      if (!(await noteIfLatest(supply, bill.month, at, () => recordBill(file, bill)))) completeCorrection(supply, bill);
      break;
    }
    case 'pe.average.meter-read':
      if (settled?.reading === event.data.reading && file.dateOf(settled.at) === file.dateOf(at)) return;
      if (at === settled?.at) reject('Ese periodo ya se liquidó', 'That period is already settled');
      if (isSettled) return;
      await noteIfLatest(supply, 'reading', at, () => {
        supply.reading = { ...event.data, at };
        file.step('meter.read', clause, { reading: event.data.reading });
      });
      break;
    case 'pe.average.notice-delivered': {
      if (isSettled || supply.cut.noticeAt) return;
      if (!supply.bills.length) reject('No hay recibos por promedio', 'There are no bills by average');
      supply.cut.noticeAt = at;
      orders.close(orders.find('notice'), 'executed', at);
      file.step('notice.delivered', clause);
      const term = { from: file.dateOf(at), days: averageRules.cutNoticeDays };
      await deadlines.count('meter-access', { owedBy: 'customer', clause }, term);
      break;
    }
    case 'pe.average.cut-executed': {
      if (supply.isOff || at <= (supply.reconnectedAt ?? 0)) return;
      const order = orders.find('cut');
      supply.isOff = true;
      orders.close(order, 'executed', at);
      file.step('cut.executed', clause);
      // A crew may act on an order that was withdrawn meanwhile.
      if (order) supply.stage = 'cut';
      else reconnect(file);
      break;
    }
    case 'pe.average.cut-failed': {
      const order = orders.find('cut');
      // The field still holds an order that was given after this failure. The minute allows for its clock.
      if (!order || isOvertaken(file, at, order.orderedAt - MINUTE))
        reject('No hay una orden de corte abierta', 'There is no open order to cut');
      orders.close(order, 'failed', at);
      supply.cut.isApproved = false;
      file.step('cut.failed', clause);
      break;
    }
    case 'pe.average.reconnected':
      if (supply.reconnectedAt && file.dateOf(supply.reconnectedAt) === file.dateOf(at) && !supply.isOff) return;
      if (!supply.isOff) reject('El suministro no estaba cortado', 'The supply was not cut');
      supply.isOff = false;
      supply.reconnectedAt = at;
      supply.cut.isApproved = false;
      orders.close(orders.find('reconnection'), 'executed', at);
      file.step('reconnection.executed', clause);
  }
  supply.news += 1;
}

export function hasGroundsToCut(file: SupplyFile): boolean {
  const { reading, bills } = file.state;
  return (
    !reading && bills.filter(({ accessDenied }) => accessDenied).length >= file.rule(billingRules.mostAveragedBills)
  );
}

export function reconnect({ state, orders }: SupplyFile): void {
  if (state.isOff && !orders.find('reconnection')) orders.place('reconnection', clause, {});
}

/** A correction that came first still takes from its original the day of the bill, and any basis that it lacks. */
function completeCorrection({ bills }: Supply, original: Bill): void {
  const correction = bills.find(({ month }) => month === original.month);
  if (!correction) return;
  correction.at = Math.min(correction.at, original.at);
  const basis = basisOf([correction, original]);
  if (!basis) return;
  correction.previousKwh = basis.previousKwh;
  correction.sameSeasonKwh = basis.sameSeasonKwh;
  correction.contractedKw = basis.contractedKw;
}

/** A second bill for a month corrects the first. */
async function recordBill(file: SupplyFile, bill: Bill): Promise<void> {
  const { state: supply, tasks } = file;
  const { month, kwh, accessDenied, at } = bill;
  const basis = basisOf([bill, ...supply.bills]);
  const average = basis && (await file.calculate('pe.average', clause, { ...basis, on: file.dateOf(at) }));

  const earlier = supply.bills.find((other) => other.month === month);
  supply.bills = [...supply.bills.filter((other) => other !== earlier), { ...bill, ...basis, at: earlier?.at ?? at }];
  supply.bills.sort((a, b) => byText(a.month, b.month));
  if (earlier?.kwh === kwh && earlier.accessDenied === accessDenied) return;
  file.step('average.billed', clause, { month, kwh, accessDenied, averageKwh: average?.result.kwh }, average?.steps);

  const flag = (kind: keyof typeof averageWords.tasks, isSo: unknown, data: object = {}): void =>
    isSo ? tasks.raise(kind, { key: month, clause, data: { month, ...data } }) : tasks.drop(kind, month);
  const most = file.rule(billingRules.mostAveragedBills);
  const isWrong = average && !isAverage(kwh, average.result.averageKwh);
  flag('undue-average', !accessDenied);
  flag('wrong-average', isWrong, { kwh, averageKwh: average?.result.kwh });
  if (earlier) return;
  flag('averages-exceeded', supply.bills.length > most, { most });
  if (supply.bills.length === most) tasks.raise('averages-exhausted', { clause, data: { most } });
}
