// Finds what a case needs among the rates, tariffs and consumption that are loaded for all.
import type { Data } from '../../shared/cases.ts';
import type { DecimalText } from '../../shared/decimal.ts';
import type { LoadedEvent } from '../../shared/peru/loaded-events.ts';
import {
  CONSUMPTION_BILLED,
  loadedRules,
  RATES_PUBLISHED,
  RATES_SUBJECT,
  TARIFF_PUBLISHED,
} from '../../shared/peru/loaded.ts';
import type { Rates } from '../../shared/peru/schemas.ts';
import { byText } from '../../shared/text.ts';
import { addDays, localInstant, type LocalDate } from '../../shared/time.ts';
import type { CaseFile } from '../kit/case-file.ts';

type File = Pick<CaseFile, 'dateOf' | 'lookUp' | 'ref' | 'rule'>;
export type BilledMonth = LoadedEvent<typeof CONSUMPTION_BILLED>['data'];

export interface Tariff {
  from: LocalDate;
  tariff: DecimalText;
}

/** Oldest first. Of two for one month or one day, the later stands. */
function latestBy<Row>(rows: Row[], keyOf: (row: Row) => string): Row[] {
  return [...new Map(rows.map((row) => [keyOf(row), row])).values()].sort((a, b) => byText(keyOf(a), keyOf(b)));
}

export async function billedMonths(file: File): Promise<BilledMonth[]> {
  const events = await file.lookUp<LoadedEvent<typeof CONSUMPTION_BILLED>>(CONSUMPTION_BILLED, file.ref.subject);
  return latestBy(
    events.map(({ data }) => data),
    ({ month }) => month,
  );
}

/** That of the latest month up to this one, or else the first that is known. */
export function optionIn(billed: BilledMonth[], month: string): string | undefined {
  const known = billed.filter(({ tariffOption }) => tariffOption);
  return (known.findLast((row) => row.month <= month) ?? known[0])?.tariffOption;
}

export async function tariffsOf(file: File, option: string | undefined): Promise<Tariff[]> {
  const events = option ? await file.lookUp<LoadedEvent<typeof TARIFF_PUBLISHED>>(TARIFF_PUBLISHED, option) : [];
  return latestBy(
    events.map(({ time, data }) => ({ from: file.dateOf(time), tariff: data.tariff })),
    ({ from }) => from,
  );
}

/** None holds for ever, so a series that has stopped is missed and not carried on. */
export async function ratesBetween(file: File, from: LocalDate, to: LocalDate): Promise<Rates['rates']> {
  const days = file.rule(loadedRules.rateHoldsDays);
  const since = localInstant('PE', addDays(from, -days));
  const events = await file.lookUp<LoadedEvent<typeof RATES_PUBLISHED>>(RATES_PUBLISHED, RATES_SUBJECT, since);
  const rows = events
    .map(({ time, data }) => ({ from: file.dateOf(time), to: addDays(file.dateOf(time), days - 1), ...data }))
    .filter((row) => row.from <= to);
  return rows.length ? latestBy(rows, (row) => row.from) : undefined;
}

/** For the step that says what was used. The amount's own workings have each rate. */
export function spanOf(name: string, keys: string[] = []): Data {
  return keys.length ? { [name]: { from: keys[0], to: keys.at(-1), count: keys.length } } : {};
}
