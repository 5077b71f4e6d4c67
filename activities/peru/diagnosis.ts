import { decimal, mean, sum, type Decimal, type DecimalText } from '../../shared/decimal.ts';
import { isAverage } from '../../shared/peru/average/rules.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { jaru } from '../../shared/peru/clauses.ts';
import { byText } from '../../shared/text.ts';
import { daysBetween, type LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import {
  check,
  outOfSequence,
  periodsOf,
  readingHistory,
  realPoints,
  type Period,
  type Point,
  type ReadingHistory,
  type Row,
} from './reading-history.ts';

const FAULTS = {
  'period-length': ['I.1', 'the period is shorter or longer than allowed'],
  'broken-sequence': ['I.1.1.1', 'the reading is out of order with its neighbours'],
  'advanced-reading': ['I.1.1.2 i', 'a high month, then a low one, whose mean agrees with the average'],
  accumulation: ['I.1.1.2 ii, II.1.1.2', 'months billed low, then one that catches up'],
  'field-mismatch': ['I.2.1.2.1 i', "the billed reading is not the field's"],
  'consumption-mismatch': ['I.2.1.2.1 i', 'the billed consumption does not follow from the readings'],
  'wrong-factor': ['I.2.1.2.1 ii, II.1.2', 'the billed factor is not the true one'],
  'wrong-average': ['I.2.1.2.1 iii', 'the bill does not carry the average'],
  'undue-average': ['I.2.1.2.1 iv', 'no proof that access was denied, or too many averages in a row'],
  'decimal-digit': ['II.1.1.1', 'a tenth of the reading continues the history'],
} as const;

type Figures = Record<string, Decimal | DecimalText | number | boolean | null>;

export interface Diagnosis {
  findings: {
    kind: keyof typeof FAULTS;
    on: LocalDate;
    figures: Record<string, DecimalText | number | boolean | null>;
  }[];
  periods: { on: LocalDate; kwh: DecimalText }[];
}

class Examination {
  readonly findings: Diagnosis['findings'] = [];
  readonly periods: Period[];
  private readonly points: Point[];
  private readonly history: ReadingHistory;
  private readonly sheet: Worksheet;
  /** Rows whose consumption an error explains, and which therefore stay out of averages and of further findings. */
  private readonly spoiled = new Set<Row>();

  constructor(history: ReadingHistory, sheet: Worksheet) {
    this.history = history;
    this.sheet = sheet;
    this.points = realPoints(history);
    this.periods = periodsOf(history);
  }

  examine(): void {
    for (const row of outOfSequence(this.points)) {
      this.report('broken-sequence', row, { reading: row.fieldReading ?? row.reading ?? null });
      this.spoilAround(row);
    }
    for (const period of this.periods) this.checkBill(period);
    this.periods.forEach((period, index) => {
      if (period.row.kind === 'average') this.checkAverage(period, index);
      if (period.row.kind !== 'read' || this.spoiled.has(period.row)) return;
      if (this.unreadBefore(index).length > 0) this.checkSettlement(period, index);
      else this.checkJump(period, index);
    });
    this.findings.sort((a, b) => byText(a.on, b.on));
  }

  private checkBill({ row, from, kwh, impliedKwh }: Period): void {
    const { on, reading, fieldReading, factor = this.history.factor } = row;
    if (from) {
      const days = daysBetween(from, on);
      const fewest = this.sheet.rule(
        row.firstPeriodOf ? billingRules.shortestFirstPeriod : billingRules.shortestPeriod,
        on,
      );
      const most = this.sheet.rule(
        row.firstPeriodOf ? billingRules.longestFirstPeriod : billingRules.longestPeriod,
        on,
      );
      if (days < fewest || days > most) this.report('period-length', row, { days, fewest, most });
    }
    if (reading && fieldReading && !decimal(reading).eq(fieldReading)) {
      this.report('field-mismatch', row, { reading, fieldReading });
      this.spoilAround(row);
    }
    if (!decimal(factor).eq(this.history.factor)) {
      this.report('wrong-factor', row, {
        factor,
        billedKwh: kwh,
        correctKwh: kwh.times(this.history.factor).div(factor),
      });
      this.spoiled.add(row);
    }
    // Readings are rounded, so up to one unit of the register is no error.
    if (!this.spoiled.has(row) && impliedKwh?.gte(0) && impliedKwh.minus(kwh).abs().gt(factor)) {
      this.report('consumption-mismatch', row, { billedKwh: kwh, correctKwh: impliedKwh });
      this.spoiled.add(row);
    }
  }

  private checkAverage({ row, kwh }: Period, index: number): void {
    const averageKwh = this.habit(index);
    const inARow = this.unreadBefore(index).length + 1;
    if (!row.accessDenied || inARow > this.sheet.rule(billingRules.mostAveragedBills, row.on)) {
      this.report('undue-average', row, { accessDenied: row.accessDenied, inARow, billedKwh: kwh, averageKwh });
    }
    if (averageKwh && !isAverage(kwh, averageKwh)) this.report('wrong-average', row, { billedKwh: kwh, averageKwh });
  }

  /** The real reading after averages or estimates. Averages have their own findings; estimates make an accumulation. */
  private checkSettlement(closing: Period, index: number): void {
    const unread = this.unreadBefore(index);
    const averageKwh = this.habit(index);
    const meanKwh = this.projectedAcross(unread) ?? mean([...unread, closing].map(({ kwh }) => kwh));
    const figures = {
      from: unread[0]?.row.on ?? null,
      meanKwh,
      averageKwh,
      agrees: averageKwh && this.level(meanKwh, averageKwh, closing) === 'usual',
    };
    this.sheet.step(
      `settlement ${closing.row.on}`,
      'monthly use since the last real reading',
      figures,
      meanKwh,
      jaru('I.2.1.2.1 iv'),
    );
    this.spoiled.add(closing.row);
    if (unread.some(({ row }) => row.kind === 'estimate') && this.level(closing.kwh, meanKwh, closing) === 'high') {
      this.report('accumulation', closing.row, figures);
    }
  }

  /** Monthly use up to an inspection that came before the next billed reading, if one did. */
  private projectedAcross(unread: Period[]): Decimal | undefined {
    const next = this.points.findIndex(({ row }) => unread.every((period) => period.row.on < row.on));
    const start = this.points[next - 1];
    const end = this.points[next];
    if (!start || end?.row.kind !== 'inspection' || unread.some(({ row }) => row.on <= start.row.on)) return undefined;
    const used = end.position.minus(start.position).times(this.history.factor);
    return used.times(this.sheet.rule(billingRules.monthDays, end.row.on)).div(daysBetween(start.row.on, end.row.on));
  }

  private checkJump(period: Period, index: number): void {
    const averageKwh = this.habit(index);
    if (!averageKwh || this.level(period.kwh, averageKwh, period) !== 'high') return;
    if (this.isDecimalDigit(period, index, averageKwh) || this.isAccumulation(period, index)) return;

    const next = this.periods[index + 1];
    if (next?.row.kind !== 'read' || this.level(next.kwh, averageKwh, next) !== 'low') return;
    const meanKwh = mean([period.kwh, next.kwh]);
    if (this.level(meanKwh, averageKwh, period) !== 'usual') return;
    this.report('advanced-reading', period.row, { meanKwh, averageKwh });
    this.spoilAround(period.row);
  }

  private isDecimalDigit(period: Period, index: number, averageKwh: Decimal): boolean {
    const earlier = this.periods.slice(0, index).map(({ row }) => row.reading);
    const last = earlier.at(-1);
    const { reading } = period.row;
    if (!last || !reading || !earlier.some((each) => each?.includes('.'))) return false;
    const tenth = decimal(reading).div(10).minus(last).times(this.history.factor);
    if (this.level(tenth, averageKwh, period) !== 'usual') return false;
    this.report('decimal-digit', period.row, { lastReading: last, reading, averageKwh });
    for (const { row } of this.periods.slice(0, index + 1)) this.spoiled.add(row);
    return true;
  }

  /** Looks for the longest run of low months that this one makes up for. */
  private isAccumulation(period: Period, index: number): boolean {
    const isLow = (each: Period, average: Decimal): boolean =>
      !this.spoiled.has(each.row) && this.level(each.kwh, average, each) === 'low';
    for (let start = 1; start < index; start++) {
      const low = this.periods.slice(start, index);
      const averageKwh = this.habit(start);
      if (!averageKwh || !low.every((each) => isLow(each, averageKwh))) continue;
      const meanKwh = sum([...low, period].map(({ kwh }) => kwh)).div(low.length + 1);
      if (this.level(period.kwh, averageKwh, period) !== 'high' || this.level(meanKwh, averageKwh, period) !== 'usual')
        continue;
      this.report('accumulation', period.row, { from: low[0]?.row.on ?? null, meanKwh, averageKwh, agrees: true });
      for (const { row } of [...low, period]) this.spoiled.add(row);
      return true;
    }
    return false;
  }

  /** The mean of the latest valid consumptions before a period. */
  private habit(index: number): Decimal | null {
    const valid = this.periods.slice(0, index).filter(({ row }) => row.kind === 'read' && !this.spoiled.has(row));
    const last = valid.at(-1);
    return last
      ? mean(valid.slice(-this.sheet.rule(billingRules.averageMonths, last.row.on)).map(({ kwh }) => kwh))
      : null;
  }

  private level(kwh: Decimal, average: Decimal, { row }: Period): 'low' | 'usual' | 'high' {
    const margin = average.times(this.sheet.rule(billingRules.habitTolerance, row.on));
    if (kwh.minus(average).abs().lte(margin)) return 'usual';
    return kwh.gt(average) ? 'high' : 'low';
  }

  private unreadBefore(index: number): Period[] {
    const earlier = this.periods.slice(0, index);
    return earlier.slice(earlier.findLastIndex(({ row }) => row.kind === 'read') + 1);
  }

  /** A wrong billed reading spoils the period that it closes and the one that it opens. */
  private spoilAround(row: Row): void {
    const index = this.periods.findIndex((period) => period.row === row);
    if (index >= 0) for (const period of this.periods.slice(index, index + 2)) this.spoiled.add(period.row);
  }

  private report(kind: keyof typeof FAULTS, { on }: Row, figures: Figures): void {
    const [clause, test] = FAULTS[kind];
    this.sheet.step(`finding ${on}`, test, figures, kind, jaru(clause));
    const plain = Object.entries(figures).map(
      ([name, value]) => [name, value && typeof value === 'object' ? value.toString() : value] as const,
    );
    this.findings.push({ kind, on, figures: Object.fromEntries(plain) });
  }
}

export const diagnosis = calculation({
  title: ['Diagnóstico de una historia de lecturas', 'Diagnosis of a reading history'],
  input: readingHistory,
  example: {
    readings: ['1000', '1100', '1200', '1390', '1400'].map((reading, index) => ({
      on: `2026-0${index + 1}-10`,
      reading,
    })),
  },
  run(history, sheet): Diagnosis {
    check(history);
    const examination = new Examination(history, sheet);
    examination.examine();
    return {
      findings: examination.findings,
      periods: examination.periods.map(({ row, kwh }) => ({ on: row.on, kwh: kwh.toString() })),
    };
  },
});
