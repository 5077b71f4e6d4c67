// What an area's case remembers. Whatever it has published is in its timeline, so old months can be forgotten.
import type { AreaEvent } from '../../shared/colombia-areas/events.ts';
import type { areaWords } from '../../shared/colombia-areas/words.ts';
import type { DecimalText } from '../../shared/decimal.ts';
import type { Instant, LocalDate, Month } from '../../shared/time.ts';
import type { CaseFile } from '../kit/case-file.ts';
import type { Plot, Story } from '../kit/story.ts';
import type { ReportTimes } from '../kit/latest-report.ts';

export type Level = 1 | 2 | 3;
export const LEVELS: Level[] = [1, 2, 3];
/** The m−2 of art. 2. */
export const LAG = 2;

export type Fact<Name extends string> = Extract<AreaEvent, { type: `co.area.${Name}` }>['data'];

/** An operator, or at level 1 its part of one source level and kind of network. */
export interface RowKey {
  id: string;
  sourceLevel?: 2 | 3;
  network?: 'overhead' | 'underground';
}
type Tariff = Record<'charge' | 'level4Charge' | 'lossFactor', DecimalText>;
export type Reports<Value> = Record<Month, { value: Value; at: Instant }>;

export interface Row {
  key: RowKey;
  charges: Reports<Tariff>;
  energy: Reports<DecimalText>;
  retailersEnergy: Reports<DecimalText>;
}

export interface OperatorCharge {
  id: string;
  charge: DecimalText;
}

/** One month at one level. Rows are by `nameOf` their key. */
export interface Sheet {
  versions: Partial<Record<'energy' | 'charge' | 'revenue', number>>;
  /** As published. */
  energy?: Record<string, DecimalText>;
  final?: {
    tariffs: Record<string, Tariff>;
    unifiedCharge: DecimalText;
    revenueDifference: DecimalText;
    /** The part of the charge that operators paid for by returning overpayments. */
    refundPerKwh: DecimalText;
    /** Only in a transition, for the operators that it covers. */
    transitional?: OperatorCharge[];
  };
  settledOn?: LocalDate;
  discounts: Fact<'discount-reported'>[];
  /** Operators with news that came after this month's figures were closed. */
  late: { id: string; isDiscount: boolean }[];
  comments: { agentId: string; eventSeq: number }[];
}

export interface Transition {
  phase: 1 | 2;
  from: Month;
  durationMonths: number;
  baseIndex?: DecimalText;
  ids: string[];
  /** For each month, a charge for each id, in the prices of the start. */
  schedule: DecimalText[][];
}

export interface Book {
  rows: Record<string, Row>;
  sheets: Record<Month, Sheet>;
  retailers: { operatorId: string; retailerId: string }[];
  /** Overpayments with interest that the next final charge returns. */
  owed: DecimalText[];
  entrants: Fact<'transition-ordered'>[];
  transition?: Transition;
}

export interface Area extends Plot<keyof typeof areaWords.stages>, ReportTimes {
  /** The month whose charges are being prepared. */
  month: Month;
  /** When the case took the area up. What fell due before that is worked out at once, with no terms to keep. */
  followedFrom: LocalDate;
  /** The levels that the present stage has dealt with. */
  done: Level[];
  windowEndsAt: Instant;
  books: Record<Level, Book>;
  /** Empty for an area that the rule of members does not list, where all who report are settled. */
  members: string[];
  priceIndices: Reports<DecimalText>;
  bankRate?: { value: DecimalText; at: Instant };
  forgottenBefore?: Month;
  /** Counts events and changes of rules, after which a refused calculation is worth another try. */
  news: number;
}

export type AreaFile = CaseFile<typeof areaWords, Area>;
export type AreaStory = Story<typeof areaWords, Area>;

export function blankArea(): Area {
  const book = (): Book => ({ rows: {}, sheets: {}, retailers: [], owed: [], entrants: [] });
  return {
    stage: 'new',
    month: '',
    followedFrom: '',
    done: [],
    windowEndsAt: 0,
    books: { 1: book(), 2: book(), 3: book() },
    members: [],
    priceIndices: {},
    news: 0,
  };
}

export const nameOf = ({ id, sourceLevel, network }: RowKey): string => `${sourceLevel ?? ''}/${network ?? ''}/${id}`;

export function sheetOf(book: Book, month: Month): Sheet {
  return (book.sheets[month] ??= { versions: {}, discounts: [], late: [], comments: [] });
}

export function nextVersion(sheet: Sheet, of: keyof Sheet['versions']): number {
  return (sheet.versions[of] = (sheet.versions[of] ?? 0) + 1);
}

/** Art. 3: the month's report, or else the last one before it. */
export function lastReport<Value>(reports: Reports<Value>, month: Month): { month: Month; value: Value } | undefined {
  const last =
    Object.keys(reports)
      .filter((one) => one <= month)
      .sort()
      .at(-1) ?? '';
  const report = reports[last];
  return report && { month: last, value: report.value };
}

/** The rows of the area's members that had reported anything by a month. */
export function rowsOf({ books, members }: Area, level: Level, month: Month): [name: string, row: Row][] {
  return Object.entries(books[level].rows).filter(
    ([, { key, charges, energy, retailersEnergy }]) =>
      (!members.length || members.includes(key.id)) &&
      (lastReport(charges, month) ?? lastReport(energy, month) ?? lastReport(retailersEnergy, month)),
  );
}

/** Keeps the last report of each series however old, since a missing one falls back to it. */
export function forgetBefore(area: Area, month: Month): void {
  const prune = (reports: Reports<unknown>): void => {
    const kept = lastReport(reports, month)?.month ?? month;
    for (const one of Object.keys(reports)) if (one < kept) delete reports[one];
  };
  area.forgottenBefore = month;
  prune(area.priceIndices);
  // What is about a month begins with it, and anything else with a letter, which sorts after every month.
  for (const about of Object.keys(area.reportedAt ?? {})) if (about < month) delete area.reportedAt?.[about];
  for (const { rows, sheets } of Object.values(area.books)) {
    for (const row of Object.values(rows)) [row.charges, row.energy, row.retailersEnergy].forEach(prune);
    for (const [one, { late, settledOn }] of Object.entries(sheets)) {
      if (one < month && !(settledOn && late.length)) delete sheets[one];
    }
  }
}
