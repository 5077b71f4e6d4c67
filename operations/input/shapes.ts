// A schema as JSON Schema, from which forms, a file's columns and the OpenAPI document are all drawn.
import { z } from 'zod';

/** The part of JSON Schema that events use. */
export interface Shape {
  type?: string;
  format?: string;
  /** A time that a file may give as a month, for its first day. */
  mayBeMonth?: boolean;
  properties?: Record<string, Shape>;
  required?: string[];
  items?: Shape;
  enum?: (string | number)[];
  anyOf?: Shape[];
  default?: unknown;
}

/** As a sender writes it. */
export function shapeOf(schema: z.ZodType): Shape {
  return z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Shape;
}
