import type { ZodType } from 'zod';
import type { DecimalText } from './decimal.ts';
import { refuse } from './refusal.ts';
import type { Country, LocalDate } from './time.ts';
import type { Phrase } from './words.ts';

export interface Dated<T> {
  from: LocalDate;
  value: T;
}

/** Uses of a number under which some of its values cannot work. */
export type Use = 'divisor' | 'averaged' | 'renewal' | 'dayOfMonth' | 'percentile';

/**
 * A legal value or a distributor's setting. When the law changes, add a dated value and keep the old one: cases are
 * told again against it.
 */
export interface Rule<T = unknown> {
  key: string;
  clause: string;
  title: Phrase;
  /** What an override must be. A table brings its own schema. */
  form: 'count' | 'decimal' | 'flag' | 'time' | readonly string[] | ZodType<T>;
  /** Narrows what may be set. A stored override is read as it is. */
  use?: Use;
  /** Oldest first. Empty when only the distributor can supply the value. */
  values: Dated<T>[];
}

/** What a distributor changed. Workflows record it and hand it to calculations, which thereby stay pure. */
export interface Overrides {
  /** By rule key, oldest first. */
  values: Record<string, Dated<unknown>[]>;
  /** Whether a date is a business day, whatever the calendar says. Keys are `CO:2026-07-13`. */
  days: Record<string, boolean>;
}

/** Stands where a clause would, for what no regulation asks. */
export const DISTRIBUTORS_POLICY = 'Política del distribuidor';

export const NO_OVERRIDES: Overrides = { values: {}, days: {} };

export class Rulebook {
  readonly overrides: Overrides;

  constructor(overrides: Overrides = NO_OVERRIDES) {
    this.overrides = overrides;
  }

  /** The value in force on a date. The oldest legal value also serves the time before it, so history can be loaded. */
  find<T>(rule: Rule<T>, on: LocalDate): T | undefined {
    const inForce = ({ from }: Dated<unknown>): boolean => from <= on;
    const dated = this.overrides.values[rule.key]?.findLast(inForce) ?? rule.values.findLast(inForce) ?? rule.values[0];
    return dated?.value as T | undefined;
  }

  get<T>(rule: Rule<T>, on: LocalDate): T {
    return this.find(rule, on) ?? refuse(rule.key, `has no value on ${on}: the distributor must set one`);
  }

  /** The dates on which the value may change, in order. */
  changes(rule: Rule): LocalDate[] {
    return [...new Set([...rule.values, ...(this.overrides.values[rule.key] ?? [])].map(({ from }) => from))].sort();
  }

  businessDayOverride(country: Country, date: LocalDate): boolean | undefined {
    return this.overrides.days[`${country}:${date}`];
  }
}

/** `value` is the first value, a dated series, or an empty series for one that the distributor supplies. */
type Define<T> = (key: string, value: T | { series: Dated<T>[] }, clause: string, title: Phrase) => Rule<T>;

export interface RuleMakers {
  count: Define<number>;
  decimal: Define<DecimalText>;
  /** A count that a calculation divides by. */
  divisor: Define<number>;
  /** The months of a mean. */
  averaged: Define<number>;
  /** The length of a term that renews itself. */
  renewal: Define<number>;
  dayOfMonth: Define<number>;
  percentile: Define<DecimalText>;
  flag: Define<boolean>;
  time: Define<string>;
  choice<const T extends string>(options: readonly T[]): Define<T>;
  table<T>(schema: ZodType<T>): Define<T>;
}

/** Makers for the rules of a text that applies from the given date. */
export function rulesSince(from: LocalDate): RuleMakers {
  const define =
    <T>(form: Rule<T>['form'], use?: Use): Define<T> =>
    (key, value, clause, title) => {
      const values = typeof value === 'object' && value && 'series' in value ? value.series : [{ from, value }];
      return { key, clause, title, form, use, values };
    };
  return {
    count: define('count'),
    decimal: define('decimal'),
    divisor: define('count', 'divisor'),
    averaged: define('count', 'averaged'),
    renewal: define('count', 'renewal'),
    dayOfMonth: define('count', 'dayOfMonth'),
    percentile: define('decimal', 'percentile'),
    flag: define('flag'),
    time: define('time'),
    choice: (options) => define(options),
    table: (schema) => define(schema),
  };
}
