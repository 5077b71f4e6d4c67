import type { z } from 'zod';
import type { Calculated, Data, Working } from '../shared/cases.ts';
import { parse, YEARS } from '../shared/fields.ts';
import { refuse } from '../shared/refusal.ts';
import { Rulebook, type Overrides, type Rule } from '../shared/rules.ts';
import type { LocalDate } from '../shared/time.ts';
import type { Phrase } from '../shared/words.ts';

/** A calculation has no clock, so one without a date takes the newest value of each rule. */
export const NEWEST: LocalDate = `${YEARS.last}-12-31`;

const RULE_VALUE = 'rule value';

/** Where a calculation reads its rule values and shows its work. */
export class Worksheet {
  readonly rules: Rulebook;
  readonly steps: Working[] = [];

  constructor(rules: Rulebook) {
    this.rules = rules;
  }

  /** Records a step and hands its value back, so that the explanation cannot drift from the arithmetic. */
  step<T extends { toString(): string }>(name: string, formula: string, inputs: Data, value: T, clause: string): T {
    const text = String(value);
    if (/^(-?Infinity|NaN)$/.test(text)) {
      // A distributor may set any rule to zero, and what comes of dividing by it must never reach a bill.
      const zero = this.steps.findLast((step) => step.formula === RULE_VALUE && step.value === '0');
      refuse(zero?.name ?? 'input', `leaves nothing to divide by in ${name}`);
    }
    this.steps.push({ name, formula, inputs: JSON.parse(JSON.stringify(inputs)) as Data, value: text, clause });
    return value;
  }

  /** The value in force on a date, recorded with its clause the first time that it is used. */
  rule<T>(rule: Rule<T>, on: LocalDate): T {
    const value = this.rules.get(rule, on);
    const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
    if (!this.steps.some((step) => step.name === rule.key && step.value === text)) {
      this.step(rule.key, RULE_VALUE, { on }, text, rule.clause);
    }
    return value;
  }
}

export interface Calculation<Input extends z.ZodType = z.ZodType, Result = unknown> {
  title: Phrase;
  input: Input;
  /** A valid input, shown in help and in the API's document. */
  example: z.input<Input>;
  /** Pure: the same input and rules give the same result. Input that is impossible throws a `Refusal`. */
  run(input: z.output<Input>, sheet: Worksheet): Result;
}

export function calculation<Input extends z.ZodType, Result>(
  definition: Calculation<Input, Result>,
): Calculation<Input, Result> {
  return definition;
}

export function work<Result>(
  calculation: Calculation<z.ZodType, Result>,
  input: unknown,
  overrides?: Overrides,
): Calculated<Result> {
  const sheet = new Worksheet(new Rulebook(overrides));
  return { result: calculation.run(parse(calculation.input, input), sheet), steps: sheet.steps };
}
