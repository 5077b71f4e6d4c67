// A chart as a process declares it: values over a row of labels, such as months or periods.
import type { Data } from './cases.ts';
import type { DecimalText } from './decimal.ts';
import type { Phrase } from './words.ts';

/** One for each label. Undefined leaves a gap. */
export type Values = (DecimalText | undefined)[];

export interface Chart {
  title: Phrase;
  /** What the labels are. */
  axis: Phrase;
  unit: string;
  labels: string[];
  /** A `reference` is a dashed level over each label. With bars, the scale starts at zero. */
  series: { name: Phrase; as: 'line' | 'bars' | 'reference'; values: Values }[];
  /** Shaded between two values over each label, or from top to bottom over a run of labels. */
  bands?: ({ name: Phrase } & ({ low: Values; high: Values } | { from: string; to: string }))[];
  /** Points that deserve attention. */
  marks?: { name: Phrase; label: string; value: DecimalText }[];
}

/** Is given the steps that stand, in order of time. Gives no chart until they have something to draw. */
export type ChartMaker = (timeline: readonly { step: string; data: Data }[]) => Chart | undefined;
