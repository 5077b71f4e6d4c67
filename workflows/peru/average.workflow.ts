import type { CaseRef } from '../../shared/cases.ts';
import { decimal } from '../../shared/decimal.ts';
import type { AverageEvent } from '../../shared/peru/average-events.ts';
import { AVERAGE_CLAUSE as clause, averageRules } from '../../shared/peru/average-rules.ts';
import { averageWords } from '../../shared/peru/average-words.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { Refusal } from '../../shared/refusal.ts';
import { crewsStartAt } from '../accounts/crews.ts';
import { misfit, problemOf } from '../kit/misfit.ts';
import { Story } from '../kit/story.ts';
import {
  basisOf,
  blankSupply,
  reconnect,
  recordAverage,
  type Reading,
  type Supply,
  type SupplyFile,
  type SupplyStory,
} from './average.ts';

const isAtRest = ({ bills, reading, isOff }: Supply): boolean => !bills.length && !reading && !isOff;

/** A supply whose meter cannot be read: averages, perhaps a cut, then a reading that settles them. It can recur. */
export async function peruAverageBilling(ref: CaseRef): Promise<void> {
  const kind = { country: 'PE', words: averageWords, blank: blankSupply, resumable: true, isAtRest } as const;
  await Story.tell(ref, kind, async (file, story) => {
    const supply = file.state;
    file.onEvent<AverageEvent>((event) => recordAverage(file, event));
    for (;;) {
      await story.until(() => supply.bills.length || supply.reading);
      while (!supply.reading) await pressForReading(file, story);
      standDown(file, supply.reading);
      await settle(file, story);
    }
  });
}

/** Takes the next step towards the cut. It is a power, so a person decides both the notice and the cut itself. */
async function pressForReading(file: SupplyFile, story: SupplyStory): Promise<void> {
  const { state: supply, orders, deadlines } = file;
  const { cut, news } = supply;
  const hasGrounds = (): boolean =>
    !supply.reading &&
    supply.bills.filter(({ accessDenied }) => accessDenied).length >= file.rule(billingRules.mostAveragedBills);
  const noticeHasRun = (): boolean => deadlines.get('meter-access')?.status === 'missed';
  const mayCut = (): boolean => hasGrounds() && noticeHasRun();
  const ask = async (kind: 'warn-of-cut' | 'cut-for-reading', unless: () => unknown): Promise<boolean> => {
    const decision = await story.askStaff(kind, { clause, choices: ['proceed', 'decline'] }, unless);
    // The question comes back with the next bill.
    if (decision === 'decline') cut.declinedAtBill = supply.bills.length;
    return decision === 'proceed';
  };

  if (!mayCut()) {
    orders.withdraw(orders.find('cut'), 'grounds-gone');
    cut.isApproved = false;
    reconnect(file);
  }
  supply.stage = supply.isOff ? 'cut' : orders.find('cut') ? 'cut-ordered' : cut.noticeAt ? 'warned' : 'averaging';
  const isOpen = hasGrounds() && cut.declinedAtBill !== supply.bills.length && !supply.isOff && !orders.open.length;

  if (isOpen && !cut.noticeAt) {
    if (await ask('warn-of-cut', () => cut.noticeAt ?? !hasGrounds())) {
      const months = supply.bills.map(({ month }) => month);
      orders.place('notice', clause, {
        notice: 'cut-for-reading',
        months,
        days: file.rule(averageRules.cutNoticeDays),
      });
    }
  } else if (isOpen && mayCut() && !cut.isApproved) {
    cut.isApproved = await ask('cut-for-reading', () => !mayCut());
  } else if (isOpen && mayCut()) {
    await orderCut(file, story, () => supply.news !== news || !mayCut());
  } else {
    const could = mayCut();
    await story.until(() => supply.news !== news || mayCut() !== could);
  }
}

/** In working hours, and only if nothing has happened since it was last found lawful. */
async function orderCut(file: SupplyFile, story: SupplyStory, hasChanged: () => boolean): Promise<void> {
  await story.until(() => file.mayHarm || hasChanged());
  if (hasChanged()) return;
  const opensAt = await crewsStartAt(file, clause, file.now);
  if (opensAt > file.now)
    await story.until(hasChanged, {
      at: opensAt,
      summary: `${clause}: working hours begin`,
      es: 'empieza el horario hábil',
    });
  else await file.orderHarm('cut', clause, { cause: 'cut-for-reading' });
}

/** The reading was the cut's only purpose: supply does not wait for the settlement. */
function standDown(file: SupplyFile, reading: Reading): void {
  const { orders } = file;
  file.state.stage = 'settling';
  file.deadlines.meet('meter-access', reading.at);
  for (const kind of ['cut', 'notice'] as const) orders.withdraw(orders.find(kind), 'meter-read');
  for (const kind of ['averages-exhausted', 'warn-of-cut', 'cut-for-reading'] as const) file.tasks.drop(kind);
  reconnect(file);
}

/** Leaves the reading in place if it cannot be settled yet, and returns when there is news to try again with. */
async function settle(file: SupplyFile, story: SupplyStory): Promise<void> {
  const supply = file.state;
  const { news } = supply;
  try {
    if (supply.reading) await charge(file, supply.reading);
    file.tasks.drop('settlement-data');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const problem = problemOf(error);
    if (JSON.stringify(file.tasks.get('settlement-data')?.data.problem) !== JSON.stringify(problem))
      file.tasks.drop('settlement-data');
    file.tasks.raise('settlement-data', { clause, data: { problem } });
    await story.until(() => supply.news !== news);
  }
}

async function charge(file: SupplyFile, { at, averagedBills, ...reading }: Reading): Promise<void> {
  const supply = file.state;
  const bills = supply.bills.filter((bill) => bill.at <= at);
  // A bill that is missing here would be charged twice.
  if (bills.length !== averagedBills) {
    misfit(
      `La lectura liquida ${averagedBills} recibos por promedio y constan ${bills.length}`,
      `The reading settles ${averagedBills} bills by average and ${bills.length} are on record`,
    );
  }
  const { result, steps } = await file.calculate('pe.average-settlement', clause, {
    ...reading,
    ...basisOf([reading, ...bills]),
    billedKwh: bills.map(({ kwh }) => kwh),
    accessDenied: bills.every(({ accessDenied }) => accessDenied),
    on: file.dateOf(at),
  });

  const months = bills.map(({ month }) => month);
  const { netKwh, creditKwh, amount, instalments } = result;
  file.step('average.settled', clause, { months, ...result }, steps);
  if (decimal(creditKwh).gt(0))
    file.tasks.raise('refund-averages', { key: String(at), clause, data: { months, creditKwh } });
  else if (instalments.length && result.due)
    file.orders.issue('charge', clause, { months, netKwh, amount, instalments }, steps);
  // Averages that were not allowed are a billing error: nothing is charged without a recovery's report and limits.
  else if (instalments.length)
    file.tasks.raise('recover-averages', { key: String(at), clause, data: { months, netKwh, amount } });

  supply.bills = supply.bills.filter((bill) => bill.at > at);
  supply.settled = { at, reading: reading.reading, months };
  Object.assign(supply, { reading: undefined, cut: {}, stage: 'settled' });
}
