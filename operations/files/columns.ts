// Which field of an event a header names, worked out from the event's schema.
import { fieldWords } from '../../shared/field-words.ts';
import type { EventType } from '../../shared/process.ts';
import { shapeOf, type Shape } from '../input/shapes.ts';
import { folded } from './cells.ts';

export interface Field {
  path: (string | number)[];
  shape: Shape;
}

const MOST_ITEMS = 256;

/** A row as one object: `subject`, `time` and the event's fields. */
export function rowShape({ data, subjects, holdsFromTime }: EventType): Shape {
  const { properties, required = [] } = shapeOf(data);
  const time = { type: 'string', format: 'date-time', mayBeMonth: holdsFromTime };
  return {
    properties: { subject: { type: 'string' }, time, ...properties },
    // A type that has only one subject needs no column for it.
    required: [...(subjects?.length === 1 ? [] : ['subject']), 'time', ...required],
  };
}

/** "Nº de factura" and "Factura" are one name, as are "Fecha vencimiento" and "Fecha de vencimiento". */
function comparableName(name: string): string {
  const words = name.normalize('NFC').replaceAll('_', ' ');
  return folded(
    words.replace(
      /^(n[uú]mero|n[uú]m|nro|no|n ?[°º]|id|c[oó]digo)[.\s]+(de la |del |de )?|\s(de la|del|de)(?=\s)/gi,
      '',
    ),
  );
}

/** Only a unit that changes no value may be dropped: "Valor (miles)" is not "Valor". */
const withoutUnit = (name: string): string => name.replace(/\((\$|S\/\.?|COP|PEN|ARS|kWh|kW|[AVW])\)\s*$/i, '');

const indexes = new WeakMap<Shape, Map<string, string>>();

/** A field's own name comes before any label, and a label before any other name. */
export function propertyNamed(shape: Shape, name: string): string | undefined {
  let index = indexes.get(shape);
  if (!index) {
    const fields = Object.keys(shape.properties ?? {});
    const named = (names: (field: string) => string[]): [string, string][] =>
      fields.flatMap((field) => names(field).map((one): [string, string] => [comparableName(one), field]));
    const words = (field: string): string[] => [...(fieldWords[field] ?? [])];
    index = new Map([
      ...named((field) => words(field).flatMap((one) => [one, withoutUnit(one)])),
      ...named((field) => words(field).slice(0, 1)),
      ...fields.map((field): [string, string] => [folded(field), field]),
    ]);
    indexes.set(shape, index);
  }
  return index.get(folded(name)) ?? index.get(comparableName(name)) ?? index.get(comparableName(withoutUnit(name)));
}

/** Dots lead into objects and lists: `levels.1.salesKwh`. Numbers only order a list, so it may begin at 0 or 1. */
export function fieldNamed(row: Shape, header: string): Field | undefined {
  if (header.length > 200) return undefined;
  const whole = propertyNamed(row, header);
  const steps = whole
    ? [whole]
    : header
        .replace(/^data\./, '')
        .split(/[.[\]]+/)
        .filter(Boolean);
  const path: Field['path'] = [];
  let shape: Shape | undefined = row;
  for (const step of steps) {
    const isItem: boolean = !!shape.items && /^\d+$/.test(step) && Number(step) <= MOST_ITEMS;
    const key: string | number | undefined = isItem ? Number(step) : propertyNamed(shape, step);
    if (key === undefined) return undefined;
    shape = isItem ? shape.items : shape.properties?.[key];
    if (!shape) return undefined;
    path.push(key);
  }
  return path.length ? { path, shape } : undefined;
}
