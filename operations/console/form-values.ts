// From what was typed in a form to an event's data, and from a refusal back to the field, led by the event's schema.
import type { Problem } from '../../shared/refusal.ts';
import type { Country } from '../../shared/time.ts';
import { t } from './visit.ts';
import { fieldText } from './wording.ts';

/** The part of JSON Schema that events use. */
export interface Shape {
  type?: string;
  format?: string;
  enum?: (string | number)[];
  default?: unknown;
  description?: string;
  properties?: Record<string, Shape>;
  required?: string[];
  items?: Shape;
}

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
    : form.getAll(path).flatMap((lines) => lines.split('\n').map((line) => line.trim()));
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

const COMPLAINTS: [pattern: RegExp, es: string, en?: string][] = [
  [/^is required$|^must not be empty|received undefined|^is required of.*/, 'Falta este dato.', 'This is required.'],
  [/^Invalid option/, 'Elija una opción.', 'Choose an option.'],
  [
    /^is ambiguous/,
    'No se sabe si son miles o decimales: escríbalo sin separador de miles.',
    'This may be thousands or decimals: type it without a thousands mark.',
  ],
  [
    /^must be a decimal number that is not neg/,
    'Escriba un número que no sea negativo.',
    'Type a number that is not negative.',
  ],
  [/^must be a decimal/, 'Escriba un número.', 'Type a number.'],
  [/expected (number|int)/, 'Escriba un número entero.', 'Type a whole number.'],
  [/^must be more than zero/, 'Debe ser mayor que cero.'],
  [/^must be from (\S+) to (\S+)$/, 'Debe estar entre $1 y $2.'],
  [/^must be a date in the years (\d+) to (\d+)/, 'El año debe estar entre $1 y $2.'],
  [/^must be a date/, 'Escriba una fecha que exista.', 'Type a date that exists.'],
  [/^must be a month/, 'Escriba un mes, como 2026-03.'],
  [/in the future$/, 'No puede estar en el futuro.', 'It cannot be in the future.'],
  [/^must have at most (\d+) characters/, 'Admite hasta $1 caracteres.'],
  [/^must not hold control/, 'Tiene caracteres de control.'],
  [/^must not be before (\w+)$/, 'No puede ser anterior a «$1».', 'It must not be before “$1”.'],
  [/^must not exceed (\w+)$/, 'No puede superar «$1».', 'It must not exceed “$1”.'],
  [/^Too small.*?>=?(\d+)/, 'El mínimo es $1.'],
  [/^Too big.*?<=?(\d+)/, 'El máximo es $1.'],
];

/** A schema's message, which is written for a programmer, in the words of someone at a form. */
export function complaint(message: string): string {
  for (const [pattern, es, en = `It ${message}.`.replace('It Too', 'Too')] of COMPLAINTS) {
    const match = pattern.exec(message);
    if (match) return t(es, en).replace(/\$(\d)/g, (_, group: string) => fieldText(match[Number(group)] ?? ''));
  }
  return t(`No es válido (${message}).`, `It ${message}.`);
}
