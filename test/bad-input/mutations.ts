import fc from 'fast-check';
import { Refusal } from '../../shared/refusal.ts';

/** `FUZZ_SEED=7 FUZZ_TIMES=20 npm test -- bad-input` searches elsewhere, and further. */
export const runs = (count: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: count * Number(process.env.FUZZ_TIMES ?? 1),
});

const DECIMALS = ['0', '1', '-1', '0.000000000000000001', '999999999999999999.999999999999999999'];
const DATES = ['1990-01-01', '2100-12-31', '2024-02-29'];
const WRONG = [null, '', ' ', '1e400', '9'.repeat(19), '0000-01-01', '\0', '__proto__', 1e308, 0.5, [], {}, true];

/** Values of the same kind, most of which a schema lets through. */
function extremesLike(value: unknown): unknown[] {
  if (typeof value === 'number') return [0, 1, -1, 1000, Number.MAX_SAFE_INTEGER];
  if (typeof value === 'boolean') return [!value];
  if (Array.isArray(value)) return [[], value.slice(0, 1), value.toReversed(), [...value, ...value]];
  if (typeof value !== 'string') return [];
  if (/^\d{4}-\d\d/.test(value)) return DATES.map((date) => date.slice(0, value.length) + value.slice(10));
  return /^-?[\d.]+$/.test(value) ? DECIMALS : ['constructor', '__proto__'];
}

type Path = string[];
export type Change = { path: Path; to: unknown } | { everyDecimal: string; under: Path };

/** Of a long list, only the ends. */
function* placesIn(value, path: Path = []): Generator<[Path, unknown]> {
  yield [path, value];
  if (!value || typeof value !== 'object') return;
  const keys = Object.keys(value);
  for (const key of Array.isArray(value) ? new Set([...keys.slice(0, 1), ...keys.slice(-1)]) : keys) {
    yield* placesIn(value[key], [...path, key]);
  }
}

/** Each field left out or at an extreme, and all the figures of each part at one extreme together. */
export function extremeChanges(example: unknown): Change[] {
  return [...placesIn(example)].flatMap(([path, value]) => [
    ...(path.length ? [undefined, ...extremesLike(value)].map((to) => ({ path, to })) : []),
    ...(typeof value === 'object' ? DECIMALS.map((everyDecimal) => ({ everyDecimal, under: path })) : []),
  ]);
}

export function changed(example: unknown, changes: Change[]) {
  const root = { input: JSON.parse(JSON.stringify(example)) };
  for (const change of changes) {
    const path = ['input', ...('path' in change ? change.path : change.under)];
    const key = path.pop()!;
    const parent = path.reduce((value, step) => value?.[step], root);
    if (!parent || typeof parent !== 'object') continue;
    const text =
      'path' in change
        ? JSON.stringify(change.to)
        : JSON.stringify(parent[key])?.replace(/(?<!\{)"-?[\d.]+"(?!:)/g, `"${change.everyDecimal}"`);
    if (text !== undefined) parent[key] = JSON.parse(text);
    else if (Array.isArray(parent)) parent.splice(Number(key), 1);
    else delete parent[key];
  }
  return root.input;
}

/** A few changes at once, some of them to a value of the wrong kind. */
export function someChanges(example: unknown): fc.Arbitrary<Change[]> {
  const paths = [...placesIn(example)].map(([path]) => path);
  const wrong = fc.record({ path: fc.constantFrom(...paths), to: fc.constantFrom(...WRONG) });
  const one = fc.oneof({ arbitrary: fc.constantFrom(...extremeChanges(example)), weight: 6 }, wrong);
  return fc.array(one, { minLength: 1, maxLength: 3 });
}

const TEXTS = [
  'Ana',
  'B1',
  '0',
  '1',
  '0.5',
  '120000.50',
  '2026-03',
  '2026-03-02',
  '2026-03-02T09:00:00-05:00',
  '08:00',
];

/** Values that mostly fit a JSON Schema, optional fields included. */
export function fitting(shape): fc.Arbitrary<unknown> {
  const options = shape.anyOf ?? shape.oneOf;
  if (options) return fc.oneof(...options.map(fitting));
  if ('const' in shape || shape.enum) return fc.constantFrom(...(shape.enum ?? [shape.const]));
  if (shape.type === 'boolean') return fc.boolean();
  if (shape.type === 'null') return fc.constant(null);
  if (shape.type === 'integer' || shape.type === 'number') {
    const least = Math.max(shape.minimum ?? 0, (shape.exclusiveMinimum ?? -1) + 1, 0);
    return fc.constantFrom(least, least + 1, shape.maximum ?? 12);
  }
  if (shape.prefixItems) return fc.tuple(...shape.prefixItems.map(fitting));
  if (shape.type === 'array') {
    const minLength = shape.minItems ?? 0;
    return fc.array(fitting(shape.items ?? {}), {
      minLength,
      maxLength: shape.maxItems === minLength ? minLength : minLength + 2,
    });
  }
  if (shape.properties) {
    const fields = Object.entries(shape.properties).map(([name, field]) => [name, fitting(field)]);
    return fc.record(Object.fromEntries(fields), { requiredKeys: shape.required ?? [], noNullPrototype: true });
  }
  if (shape.type === 'object') {
    const keys = fitting(shape.propertyNames ?? {}).map(String);
    return fc.dictionary(keys, fitting(shape.additionalProperties ?? {}), { maxKeys: 4, noNullPrototype: true });
  }
  if (!shape.pattern) return fc.constantFrom('A', 'B');
  const pattern = new RegExp(shape.pattern);
  const texts = TEXTS.filter((text) => pattern.test(text));
  return texts.length ? fc.constantFrom(...texts) : fc.constant('A');
}

const UNSOUND = /NaN|Infinity|Invalid Date|\[object |\bundefined\b|(?<![\w.])\d+(\.\d+)?e[+-]\d/;

/** The first thing in a result that is no figure, date or word. */
export function unsoundIn(result: unknown): string | undefined {
  const text = JSON.stringify(result, (_, value) => (typeof value === 'number' ? String(value) : value)) ?? '';
  const at = text.search(UNSOUND);
  return at < 0 ? undefined : text.slice(Math.max(0, at - 80), at + 30);
}

/** Nothing, if the error is a refusal that says where the fault is and why. Input that is no object has no field. */
export function faultOf(error: unknown, mustNameField = true): string | undefined {
  if (!(error instanceof Refusal))
    return String((error as Error)?.stack ?? error)
      .split('\n')
      .slice(0, 4)
      .join(' ');
  const isClear =
    error.problems.length && error.problems.every(({ field, message }) => message && (field || !mustNameField));
  return isClear ? undefined : `A refusal that names no field: ${error.message}`;
}

export const isObject = (value: unknown) => Boolean(value) && typeof value === 'object' && !Array.isArray(value);
