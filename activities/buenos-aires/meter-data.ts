import { subanexo } from '../../shared/buenos-aires/clauses.ts';
import { meterInput, type Finding, type MeterInput, type MeterView } from '../../shared/buenos-aires/meter-data.ts';
import { decimal, Decimal } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import { DAY, localIso, MINUTE } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { bandTotals, type MonthTotals } from './band-totals.ts';

const LISTED_OF_A_KIND = 1000;
const LONGEST_SPAN_DAYS = 3660;

/** Everything that was not counted as it came. */
export class Findings {
  readonly counts: Record<string, number> = {};
  readonly listed: Finding[] = [];

  add(kind: Finding['kind'], row: number | undefined, detail: string): void {
    this.counts[kind] = (this.counts[kind] ?? 0) + 1;
    if (this.counts[kind] <= LISTED_OF_A_KIND) this.listed.push({ kind, ...(row && { row }), detail });
  }
}

/** What Buenos Aires clocks show, as milliseconds, so that every day has 24 hours. */
export function wallTime(time: string): number {
  const local = /(Z|[+-]\d\d:\d\d)$/.test(time) ? localIso('AR', Date.parse(time)).slice(0, -6) : time;
  return Date.parse(`${local}Z`);
}

const shown = (wall: number): string => new Date(wall).toISOString().slice(0, 16).replace('T', ' ');

export const meterData = calculation({
  title: ['Energía, potencia y factor de potencia de un medidor', "A meter's energy, demand and power factor"],
  input: meterInput,
  example: {
    unit: 'kWh',
    marks: 'end',
    minutes: 15,
    intervals: [
      { time: '2026-03-02T18:00', active: '10', reactive: '7.5' },
      { time: '2026-03-02T18:15', active: '30', reactive: '22.5' },
    ],
  },
  run: (input, sheet) => summarise(input, sheet),
});

export function summarise(input: MeterInput, sheet: Worksheet, findings = new Findings()): MeterView {
  const { unit, minutes, marks, reactiveUnit = unit === 'kW' ? 'kvar' : 'kvarh' } = input;
  const { from, active, reactive } = layOut(input, findings);
  const totals = (values: Slots, isPower: boolean): MonthTotals[] =>
    bandTotals({ from, minutes, isPower, values }, sheet);
  const onlyWith = (values: Slots, others: Slots): Slots => values.map((value, at) => others[at] && value);
  // A power factor compares like with like: only intervals that have both values.
  const pairedActive = totals(onlyWith(active, reactive), unit === 'kW');
  const pairedReactive = totals(onlyWith(reactive, active), reactiveUnit === 'kvar');

  const months = totals(active, unit === 'kW').map((one, at) => {
    const { month, intervals, kwhByBand, registeredKw } = one;
    sheet.step(`${month} kWh`, 'peak + rest + valley', { ...kwhByBand, intervals }, one.kwh, subanexo('art. 15'));
    for (const [band, kw] of Object.entries(registeredKw)) {
      sheet.step(`${month} ${band} kW`, 'greatest mean power of an interval', { minutes }, kw, subanexo('arts. 7, 16'));
    }
    const kvarh = pairedReactive[at]!.intervals ? pairedReactive[at]!.kwh : null;
    return { ...one, kvarh, powerFactor: kvarh && powerFactor(month, pairedActive[at]!.kwh, kvarh, sheet) };
  });

  const notes = [`Each value is ${unit} over ${minutes} minutes, and its time marks the interval's ${marks}.`];
  if (minutes > 15) notes.push(`Demand is a mean of ${minutes} minutes, and may be below the regulation's, of 15.`);
  return { months, notes, findingCounts: findings.counts, findings: findings.listed };
}

function powerFactor(month: string, kwh: string, kvarh: string, sheet: Worksheet): string | null {
  const apparent = Decimal.hypot(kwh, kvarh);
  if (apparent.isZero()) return null;
  // Cut, never rounded up, so that a factor below a limit stays below it. Eighteen decimals is what inputs take.
  const factor = decimal(kwh).div(apparent).toDecimalPlaces(18, Decimal.ROUND_DOWN).toString();
  const clause = subanexo('arts. 3, 10, 19');
  return sheet.step(`${month} power factor`, 'kWh / √(kWh² + kvarh²)', { kwh, kvarh }, factor, clause);
}

type Slots = (string | undefined)[];

/** Puts each usable value in its interval's place, and names all else. */
function layOut(
  { intervals, minutes, marks }: MeterInput,
  findings: Findings,
): { from: string; active: Slots; reactive: Slots } {
  const step = minutes * MINUTE;
  const placed = intervals
    .map((one, at) => ({ ...one, row: one.row ?? at + 1, start: wallTime(one.time) - (marks === 'end' ? step : 0) }))
    .filter(({ start, row, time }) => {
      if (start % step) findings.add('off-grid', row, `${time} is no multiple of ${minutes} minutes: left out`);
      return start % step === 0;
    })
    .sort((a, b) => a.start - b.start);
  const first = placed[0];
  const last = placed.at(-1);
  if (!first || !last) refuse('intervals', `no time is a multiple of ${minutes} minutes`);
  if (last.start - first.start > LONGEST_SPAN_DAYS * DAY) {
    refuse('intervals', `rows ${first.row} and ${last.row} are more than ten years apart`);
  }

  const origin = first.start - (first.start % DAY);
  const empty = (): Slots => new Array<undefined>((last.start - origin) / step + 1).fill(undefined);
  const slots = { active: empty(), reactive: empty() };
  const hasReactive = placed.some(({ reactive }) => reactive !== undefined);
  const fields = hasReactive ? (['active', 'reactive'] as const) : (['active'] as const);

  for (let at = 0, end = 0; at < placed.length; at = end) {
    const { start, row } = placed[at]!;
    while (placed[end]?.start === start) end += 1;
    const expected = at ? placed[at - 1]!.start + step : start;
    if (expected < start) {
      const count = (start - expected) / step;
      findings.add('gap', undefined, `No row from ${shown(expected)} to ${shown(start)} (intervals: ${count})`);
    }
    const rows = placed.slice(at, end);
    let agree = true;
    for (const field of fields) {
      const [value, ...others] = rows.flatMap((one) => usable(one[field], field, one.row, findings) ?? []);
      if (others.every((other) => decimal(other).eq(value!))) slots[field][(start - origin) / step] = value;
      else agree = false;
    }
    for (const other of rows.slice(1)) {
      const repeats = `Repeats the interval from ${shown(start)} of row ${row}`;
      if (agree) findings.add('repeated', other.row, `${repeats}: counted once`);
      else findings.add('conflict', other.row, `${repeats}, and the values that differ are all left out`);
    }
  }
  return { from: shown(origin).slice(0, 10), ...slots };
}

function usable(text: string | null | undefined, field: string, row: number, findings: Findings): string | undefined {
  const [, sign, digits] = /^(-?)(\d{1,18}(?:\.\d+)?)$/.exec(text ?? '') ?? [];
  if (!digits)
    findings.add('no-value', row, `The ${field} value is ${text ? JSON.stringify(text) : 'empty'}: left out`);
  else if (sign && /[1-9]/.test(digits)) findings.add('negative', row, `The ${field} value is ${text}: left out`);
  else return digits;
  return undefined;
}
