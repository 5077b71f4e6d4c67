// Which columns of a meter file hold what, by the words of their headers.
import type { MeterFileOptions } from '../../shared/buenos-aires/meter-data.ts';
import { refuse } from '../../shared/refusal.ts';
import { folded } from './cells.ts';

export interface MeterColumns {
  date: number;
  hour?: number;
  active: number;
  reactive?: number;
  /** What the headers say, if they do. */
  marks?: 'start' | 'end';
  unit?: 'kWh' | 'kW';
  reactiveUnit?: 'kvarh' | 'kvar';
  unused: string[];
}

type Role = 'date' | 'hour' | 'active' | 'reactive';

const wordsOf = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, ' ')
    .replace(/\bk (?=w|var)/, 'k')
    .replace(/\b(kw|kvar) h\b/, '$1h');

const START = /\b(start|inicio|desde|from|comienzo)\b/;
const END = /\b(end|fin|final|hasta|to)\b/;

export function roleOf(name: string, { active, reactive }: MeterFileOptions): Role | undefined {
  if (active && folded(name) === folded(active)) return 'active';
  if (reactive && folded(name) === folded(reactive)) return 'reactive';
  const words = wordsOf(name);
  if (/factor|leading|capacitiv|export|inyect|generad|aparente|\bkvah?\b/.test(words)) return undefined;
  if (/kvar|reactiv/.test(words)) return reactive ? undefined : 'reactive';
  if (/kw|activ|energ|consum|usage|potencia|demand|\b(value|valor)\b/.test(words)) return active ? undefined : 'active';
  if (/fecha|\b(date|datetime|timestamp|dia)\b/.test(words)) return 'date';
  if (/\b(hora|hour|time)\b/.test(words)) return 'hour';
  return START.test(words) || END.test(words) ? 'date' : undefined;
}

export function meterColumns(names: string[], options: MeterFileOptions): MeterColumns {
  const words = (at?: number): string => (at === undefined ? '' : wordsOf(names[at] ?? ''));
  const all = (role: Role): number[] => names.flatMap((name, at) => (roleOf(name, options) === role ? [at] : []));
  const one = (role: Role, advice: string): number | undefined => {
    const found = all(role);
    // With both ends of the interval, its start says everything.
    const starts = found.filter((at) => START.test(words(at)));
    if (found.length < 2) return found[0];
    if (starts.length === 1) return starts[0];
    return refuse('file', `has several ${role} columns: ${found.map((at) => JSON.stringify(names[at]))}. ${advice}`);
  };

  const day = one('date', 'Keep one');
  const clock = one('hour', 'Keep one');
  const date = day ?? clock ?? refuse('file', 'has no column of times, such as fecha, date or time');
  const hour = day === undefined ? undefined : clock;
  const active =
    one('active', 'Choose with --active') ??
    refuse('file', 'has no column of active energy or power, such as kWh or kW. Name it with --active');
  const reactive = one('reactive', 'Choose the lagging one with --reactive');
  if (options.reactive && reactive === undefined) refuse('--reactive', 'is no header of the file');
  for (const at of [active, reactive]) {
    if (/\b[mg]?(wh?|varh?)\b/.test(words(at))) refuse('file', `${JSON.stringify(names[at!])} is not in kilo units`);
  }

  const timeWords = `${words(date)} ${words(hour)}`;
  return {
    date,
    hour,
    active,
    reactive,
    marks: START.test(timeWords) ? 'start' : END.test(timeWords) ? 'end' : undefined,
    unit: /kwh/.test(words(active)) ? 'kWh' : /kw/.test(words(active)) ? 'kW' : undefined,
    reactiveUnit: /kvarh/.test(words(reactive)) ? 'kvarh' : /kvar/.test(words(reactive)) ? 'kvar' : undefined,
    unused: names.filter((name, at) => name && ![date, hour, active, reactive].includes(at)),
  };
}
