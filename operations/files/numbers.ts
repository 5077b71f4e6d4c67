// Numbers as people write them. Nothing here passes through binary floating point.
import { Decimal } from 'decimal.js';

export type DecimalMark = 'comma' | 'point';

/** What a text means under each convention. One under which it means nothing is left out. */
export type Readings<Convention extends string> = Partial<Record<Convention, string>>;

const CURRENCY = /^(?:(?:COP|COL|ARS?|PEN)\s*\$?|\$|S\/\.?)\s*|\s*(?:COP|ARS|PEN|\$|S\/\.?|pesos|soles|kWh)$/i;
const FORMS = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+)(?:\.(\d+))?(e[+-]?\d{1,2})?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d+))?(e[+-]?\d{1,2})?$/i,
};

/** One spelling for each value, with no exponent and no idle zeros. */
export function plainDecimal(text: string): string {
  if (/^[1-9]\d*$/.test(text)) return text;
  // An exponent this large is no quantity, and would be written out in full.
  return /e[+-]?\d{3}/i.test(text) ? text : new Decimal(text).toFixed();
}

export function numberReadings(text: string): Readings<DecimalMark> {
  if (/^[1-9]\d*$/.test(text)) return { comma: text, point: text };
  const outer = text.replace(/^\((.*)\)$/, '-$1').replace('−', '-');
  const inner = outer.replace(/^[+-]\s*/, '').replace(CURRENCY, '');
  const sign = outer.startsWith('-') || inner.startsWith('-') ? '-' : '';
  const digits = outer.startsWith('-') ? inner : inner.replace(/^-/, '');
  const readings: Readings<DecimalMark> = {};
  for (const mark of ['comma', 'point'] as const) {
    const [, whole = '', fraction = '', exponent = ''] = FORMS[mark].exec(digits) ?? [];
    if (!whole && !fraction) continue;
    readings[mark] = plainDecimal(`${sign}0${whole.replace(/\D/g, '')}.${fraction}0${exponent}`);
  }
  return readings;
}
