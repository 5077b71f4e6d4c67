// From what was typed in a form to an event's data, led by the event's schema.
import { date } from '../../../shared/fields.ts';
import type { Problem } from '../../../shared/refusal.ts';
import { localInstant, localIso, type Country } from '../../../shared/time.ts';
import type { Shape } from '../../input/shapes.ts';

/** Text as it was typed, in the form of the data. What was left blank is absent. */
export type Typed = string | Typed[] | { [field: string]: Typed | undefined };

const MOST_ROWS = 500;

/** Controls are named by their path, as `data.instalments[0].amount`, which is also how a refusal names them. */
export function readTyped(form: URLSearchParams, shape: Shape, path: string): Typed | undefined {
  const { properties, items } = shape;
  if (properties) {
    const fields = Object.entries(properties).map(([name, field]) => [name, readTyped(form, field, `${path}.${name}`)]);
    return fields.some(([, value]) => value !== undefined) ? Object.fromEntries(fields) : undefined;
  }
  if (!items) return form.get(path)?.trim() || undefined;
  const all = items.properties
    ? Array.from({ length: rowsIn(form, path) }, (_, row) => readTyped(form, items, `${path}[${row}]`))
    : [...form.getAll(path)].flatMap((lines) => lines.split('\n').map((line) => line.trim()));
  const filled = all.filter((one): one is Typed => Boolean(one));
  return filled.length ? filled : undefined;
}

export const rowsIn = (form: URLSearchParams, path: string): number =>
  Math.min(MOST_ROWS, Number(form.get(`rows:${path}`)) || 0);

/** What cannot be converted stays text, for the schema to refuse. An ambiguous number is added to `problems`. */
export function toData(
  typed: Typed | undefined,
  shape: Shape,
  path: string,
  country: Country,
  problems: Problem[],
): unknown {
  if (typed === undefined) return undefined;
  if (Array.isArray(typed))
    return typed.map((one, row) => toData(one, shape.items ?? {}, `${path}[${row}]`, country, problems));
  if (typeof typed === 'object') {
    const given = Object.entries(typed).filter(([, value]) => value !== undefined);
    return Object.fromEntries(
      given.map(([name, value]) => [
        name,
        toData(value, shape.properties?.[name] ?? {}, `${path}.${name}`, country, problems),
      ]),
    );
  }
  if (shape.enum) return shape.enum.find((choice) => String(choice) === typed) ?? typed;
  if (shape.type === 'boolean') return typed === 'true' || (typed === 'false' ? false : typed);
  if (shape.type === 'integer' || shape.type === 'number') return /^-?\d+$/.test(typed) ? Number(typed) : typed;
  if (shape.format !== 'decimal') return typed;

  const thousands = country === 'PE' ? ',' : '.';
  if (new RegExp(`^-?[1-9]\\d{0,2}[${thousands}]\\d{3}$`).test(typed))
    problems.push({ field: path, message: 'is ambiguous' });
  const isGrouped = new RegExp(
    `^-?[1-9]\\d{0,2}([${thousands}]\\d{3})+([${thousands === '.' ? ',' : '.'}]\\d+)?$`,
  ).test(typed);
  return (isGrouped ? typed.replaceAll(thousands, '') : typed).replace(',', '.');
}

/** The way back: adds `value` to `form` as a person would have typed it. */
export function fillIn(
  form: URLSearchParams,
  value: unknown,
  shape: Shape,
  path: string,
  country: Country,
): URLSearchParams {
  const { properties, items } = shape;
  if (Array.isArray(value) && items) {
    if (items.properties) form.set(`rows:${path}`, String(value.length));
    value.forEach((one, row) => fillIn(form, one, items, items.properties ? `${path}[${row}]` : path, country));
  } else if (typeof value === 'object' && value) {
    for (const [name, field] of Object.entries(properties ?? {}))
      fillIn(form, Reflect.get(value, name), field, `${path}.${name}`, country);
  } else if (value !== undefined && value !== null) {
    const takesComma = shape.format === 'decimal' && country !== 'PE';
    form.append(path, takesComma ? String(value).replace('.', ',') : String(value));
  }
  return form;
}

/** What is no time is passed on, for the event's own check to refuse. */
export function instantOf(country: Country, typed: string | null): string | undefined {
  if (!typed) return undefined;
  const [, day = '', time] = /^(.{10})T((?:[01]\d|2[0-3]):[0-5]\d)$/.exec(typed) ?? [];
  return date.safeParse(day).success ? localIso(country, localInstant(country, day, time)) : typed;
}
