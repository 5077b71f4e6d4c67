import type { DecimalText } from '../../decimal.ts';
import type { Block, LetterWriter } from '../../letters.ts';
import type { LocalDate } from '../../time.ts';

export type Until = { until: LocalDate };
export type Amount = { amount: DecimalText };
export type Reasons = { reasons: string[] };

export function letter<Data>(
  title: string,
  blocks: (data: Data, pen: Parameters<LetterWriter>[1]) => Block[],
): LetterWriter<Data> {
  return (data, pen) => ({ title, blocks: blocks(data, pen) });
}
