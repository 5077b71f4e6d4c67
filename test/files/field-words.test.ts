import { shapeOf } from '../../operations/input/shapes.ts';
import { eventTypes } from '../../shared/catalogue.ts';
import { commonEvents } from '../../shared/events.ts';
import { fieldWords } from '../../shared/field-words.ts';

function fieldsIn(schema: unknown): string[] {
  if (typeof schema !== 'object' || !schema) return [];
  return [...Object.keys(Reflect.get(schema, 'properties') ?? {}), ...Object.values(schema).flatMap(fieldsIn)];
}

test('every field of every event has its words in shared/field-words.ts', () => {
  const fields = [...eventTypes.values(), ...commonEvents.values()].flatMap(({ data }) => fieldsIn(shapeOf(data)));
  expect(fields).toEqual(expect.arrayContaining(['billId', 'toLevel']));
  expect([...new Set(fields)].filter((field) => !fieldWords[field]?.[0] || !fieldWords[field][1])).toEqual([]);
});
