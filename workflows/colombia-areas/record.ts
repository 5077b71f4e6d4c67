// Notes what the agent hears. Nothing is calculated here: the month's stages read these facts when their day comes.
import type { AreaEvent } from '../../shared/colombia-areas/events.ts';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { monthOf, shiftMonth, type Instant, type Month } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { noteIfLatest } from '../kit/latest-report.ts';
import {
  LAG,
  nameOf,
  sheetOf,
  type AreaFile,
  type Book,
  type Fact,
  type Level,
  type Reports,
  type Row,
  type RowKey,
  type Sheet,
} from './area.ts';

const ART_3 = creg058('art. 3');
const ART_4 = creg058('art. 4');

export async function record(file: AreaFile, event: AreaEvent): Promise<void> {
  const area = file.state;
  if ('month' in event.data && event.data.month < (area.forgottenBefore ?? '')) {
    reject('El mes es anterior a los que admiten corrección', 'The month is older than those open to correction');
  }
  await noteIfLatest(area, aboutOf(event), event.time, () => note(file, event));
  area.news += 1;
}

/** What a report is about, if a later one can replace it. The others keep their own times. */
function aboutOf({ type, data }: AreaEvent): string | undefined {
  if (type === 'co.area.discount-reported') return `${data.month} discount ${data.operatorId}\n${data.retailerId}`;
  if (type === 'co.area.transition-ordered') return `${data.month} transition ${data.level} ${data.operatorId}`;
  if (type === 'co.area.retailer-listed') return `listing ${data.level} ${data.operatorId}\n${data.retailerId}`;
  return undefined;
}

function note(file: AreaFile, { type, data, time, seq }: AreaEvent): void {
  const area = file.state;
  switch (type) {
    case 'co.area.started':
      if (area.month) reject('El área ya se está liquidando', 'The area is already being settled');
      area.month = data.month;
      area.followedFrom = file.today;
      return file.step('area.started', ART_4, data);
    case 'co.area.charge-reported':
      return noteCharge(file, data, time);
    case 'co.area.energy-reported':
      return noteEnergy(file, data, time);
    case 'co.area.discount-reported':
      return noteDiscount(file, data);
    case 'co.area.comment-filed':
      return noteComment(file, data, seq);
    case 'co.area.transition-ordered':
      return noteEntrant(file, data);
    case 'co.area.retailer-listed': {
      const { operatorId, retailerId } = data;
      const book = bookOf(file, data);
      book.retailers = book.retailers.filter((one) => one.operatorId !== operatorId || one.retailerId !== retailerId);
      if (!data.hasLeft) book.retailers.push({ operatorId, retailerId });
      return file.step('retailer.listed', ART_4, data);
    }
    case 'co.area.price-index-published':
      keep(area.priceIndices, data.month, data.priceIndex, time);
      return file.step('price-index.published', creg058('art. 7'), data);
    case 'co.area.rate-certified':
      if (time >= (area.bankRate?.at ?? 0)) area.bankRate = { value: data.bankRate, at: time };
      return file.step('rate.certified', ART_3, data);
  }
}

const bookOf = (file: AreaFile, { level }: { level: number }): Book => file.state.books[level as Level];

/** The report made last stands, in whatever order they come. Says whether the value changed. */
function keep<Value>(reports: Reports<Value>, month: Month, value: Value, at: Instant): boolean {
  const earlier = reports[month];
  if (earlier && earlier.at > at) return false;
  reports[month] = { value, at };
  return JSON.stringify(earlier?.value) !== JSON.stringify(value);
}

function rowOf(book: Book, { operatorId: id, sourceLevel, network }: Fact<'charge-reported' | 'energy-reported'>): Row {
  const key = { id, sourceLevel, network } as RowKey;
  const isSplitOtherwise = ({ key: other }: Row): boolean =>
    other.id === id && (!other.sourceLevel !== !sourceLevel || !other.network !== !network);
  if (Object.values(book.rows).some(isSplitOtherwise)) {
    reject(
      'El operador venía desglosando el nivel 1 de otra forma',
      'The operator has been splitting level 1 in another way',
    );
  }
  return (book.rows[nameOf(key)] ??= { key, charges: {}, energy: {}, retailersEnergy: {} });
}

function markLate({ late }: Sheet, id: string, isDiscount = false): void {
  if (!late.some((one) => one.id === id && one.isDiscount === isDiscount)) late.push({ id, isDiscount });
}

function noteCharge(file: AreaFile, fact: Fact<'charge-reported'>, at: Instant): void {
  const { month, charge, level4Charge, lossFactor } = fact;
  const book = bookOf(file, fact);
  const isNews = keep(rowOf(book, fact).charges, month, { charge, level4Charge, lossFactor }, at);
  const sheet = book.sheets[month];
  if (isNews && sheet?.final) markLate(sheet, fact.operatorId);
  file.step('charge.reported', ART_3, fact);
}

function noteEnergy(file: AreaFile, fact: Fact<'energy-reported'>, at: Instant): void {
  const area = file.state;
  if (fact.month > monthOf(file.dateOf(at))) reject('El mes aún no ha empezado', 'The month has not begun');
  const book = bookOf(file, fact);
  const row = rowOf(book, fact);
  const isNews = keep(fact.fromRetailers ? row.retailersEnergy : row.energy, fact.month, fact.kwh, at);
  file.step('energy.reported', ART_3, fact);
  const sheet = book.sheets[fact.month];
  if (!isNews || !sheet?.energy) return;
  if (area.stage === 'correcting' && fact.month === shiftMonth(area.month, -LAG))
    file.deadlines.meet('corrections', at);
  else if (!fact.fromRetailers) markLate(sheet, fact.operatorId);
}

function noteDiscount(file: AreaFile, fact: Fact<'discount-reported'>): void {
  const book = file.state.books[1];
  if (!Object.values(book.rows).some(({ key }) => key.id === fact.operatorId)) {
    reject('El operador no ha reportado el nivel 1', 'The operator has not reported level 1');
  }
  const sheet = sheetOf(book, fact.month);
  const others = sheet.discounts.filter(
    (one) => one.operatorId !== fact.operatorId || one.retailerId !== fact.retailerId,
  );
  sheet.discounts = [...others, fact];
  if (sheet.settledOn) markLate(sheet, fact.operatorId, true);
  file.step('discount.reported', creg058('art. 2'), fact);
}

function noteComment(file: AreaFile, fact: Fact<'comment-filed'>, eventSeq: number): void {
  const { stage, month, windowEndsAt } = file.state;
  const isInTime = stage === 'reviewing' && fact.month === month && file.happenedAt < windowEndsAt;
  file.step('comment.filed', ART_4, { ...fact, timing: isInTime ? 'in-time' : 'out-of-time' });
  if (!isInTime) return;
  sheetOf(bookOf(file, fact), month).comments.push({ agentId: fact.agentId, eventSeq });
  file.deadlines.meet('review', file.happenedAt);
  file.tasks.raise('comment', { key: String(eventSeq), clause: ART_4, data: { ...fact, eventSeq } });
}

function noteEntrant(file: AreaFile, fact: Fact<'transition-ordered'>): void {
  const book = bookOf(file, fact);
  if (fact.month < file.state.month || book.sheets[fact.month]?.final) {
    reject('Los cargos de ese mes ya son definitivos', "That month's charges are already final");
  }
  const others = book.entrants.filter((one) => one.operatorId !== fact.operatorId || one.month !== fact.month);
  book.entrants = [...others, fact];
  file.step('transition.ordered', creg058('art. 7'), fact);
}
