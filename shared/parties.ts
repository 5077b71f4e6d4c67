// Who a letter is to and from. Both stay in Postgres: no process lists these events, and none is given these settings.
import { line } from './fields.ts';
import { eventType, type EventTypes } from './process.ts';
import { rulesSince, type Overrides, type Rule } from './rules.ts';
import { ZONES, type Country } from './time.ts';
import type { Phrase } from './words.ts';

const COUNTRIES = Object.keys(ZONES) as Country[];

export const customerEvent = eventType('field', ['Registrar nombre y dirección', 'Record a name and address'], {
  name: line(200).describe("The customer's name or company name"),
  identityNumber: line(40).optional().describe('With its kind, as CC 000000 or DNI 00000000'),
  address: line(300).describe('Where notices are left'),
  city: line(100).optional().describe('The city or district'),
});

export interface Customer {
  name: string;
  identityNumber?: string;
  address: string;
  city?: string;
}

/** One type for each country, since two countries may use the same account number. */
export const customerEventType = (country: Country): string => `${country.toLowerCase()}.customer.identified`;

export const customerEvents: EventTypes = Object.fromEntries(
  COUNTRIES.map((country) => [customerEventType(country), customerEvent]),
);

const LETTERHEAD = {
  name: ['Membrete: razón social', 'Letterhead: company name'],
  'tax-id': ['Membrete: NIT, RUC o CUIT', 'Letterhead: tax number'],
  address: ['Membrete: dirección para reclamos y recursos', 'Letterhead: address for claims and appeals'],
  contact: ['Membrete: teléfono, correo o sitio web', 'Letterhead: telephone, email or website'],
} as const satisfies Record<string, Phrase>;

export type Letterhead = Partial<Record<keyof typeof LETTERHEAD, string>>;

const text = rulesSince('1990-01-01').table(line(200));

export const letterheadRules = (country: Country): Rule<string>[] =>
  Object.entries(LETTERHEAD).map(([part, title]) =>
    text(`${country.toLowerCase()}.letterhead.${part}`, { series: [] }, 'Ajuste del distribuidor', title),
  );

export const allLetterheadRules: Rule[] = COUNTRIES.flatMap(letterheadRules);

export const isLetterhead = (key: string): boolean => key.includes('.letterhead.');

export function withoutLetterhead({ values, days }: Overrides): Overrides {
  return { values: Object.fromEntries(Object.entries(values).filter(([key]) => !isLetterhead(key))), days };
}
