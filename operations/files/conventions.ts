// Whether 1.234 is a thousand and 02/03 is in March: the file's other values say, or else the person must.
import { BrokenCell } from './cells.ts';
import { dateReadings, type DateOrder } from './dates.ts';
import { numberReadings, type DecimalMark, type Readings } from './numbers.ts';

interface Question<Choice extends string> {
  choices: [Choice, Choice];
  readings(text: string): Readings<Choice>;
  what: string;
  option: string;
}

/** Show it every value with `observe`, and only then `read` them. */
export class Convention<Choice extends string> {
  /** Set once a value has been read by `usual` alone. */
  wasAssumed = false;
  private readonly question: Question<Choice>;
  private readonly given: Choice | undefined;
  private readonly usual: Choice | undefined;
  private readonly inColumn = new Map<string, Set<Choice>>();
  private readonly inFile = new Set<Choice>();
  /** Dates repeat down a column, and are slow to take apart. */
  private readonly recent = new Map<string, Readings<Choice>>();

  /** `given` is the person's word, which every value must obey. `usual` serves if no value decides. */
  constructor(question: Question<Choice>, given?: Choice, usual?: Choice) {
    this.question = question;
    this.given = given;
    this.usual = usual;
  }

  observe(column: string, text: string): void {
    const readings = this.readingsOf(text);
    const [only, other] = this.question.choices.filter((choice) => readings[choice]);
    if (!only || other) return;
    this.inColumn.set(column, (this.inColumn.get(column) ?? new Set<Choice>()).add(only));
    this.inFile.add(only);
  }

  read(column: string, text: string): string | BrokenCell {
    const { choices, what, option } = this.question;
    const readings = this.readingsOf(text);
    const first = readings[choices[0]];
    const second = readings[choices[1]];
    if (!first && !second) return new BrokenCell(`is not ${what}`);
    if (this.given) return readings[this.given] ?? new BrokenCell(`is not ${what} under ${option} ${this.given}`);
    if (!first || !second || first === second) return first ?? second ?? '';

    const shown = this.inColumn.get(column) ?? this.inFile;
    const [choice = this.usual] = shown;
    this.wasAssumed ||= !shown.size;
    if (choice && shown.size < 2) return choice === choices[0] ? first : second;
    const cause = shown.size ? 'the file has values written both ways' : 'no other value in the file says which';
    const [a, b] = [first, second].map((reading) => reading.replace(/T.*/, ''));
    return new BrokenCell(
      `is ambiguous, and ${cause}. Give ${option} ${choices[0]} to read ${a}, or ${option} ${choices[1]} to read ${b}`,
    );
  }

  private readingsOf(text: string): Readings<Choice> {
    if (text.length > 64) return {};
    let readings = this.recent.get(text);
    if (!readings) {
      readings = this.question.readings(text);
      if (this.recent.size < 5000) this.recent.set(text, readings);
    }
    return readings;
  }
}

export const DECIMAL_MARK: Question<DecimalMark> = {
  choices: ['comma', 'point'],
  readings: numberReadings,
  what: 'a number',
  option: '--decimal',
};

export const DATE_ORDER: Question<DateOrder> = {
  choices: ['dmy', 'mdy'],
  readings: dateReadings,
  what: 'a date that exists',
  option: '--dates',
};
