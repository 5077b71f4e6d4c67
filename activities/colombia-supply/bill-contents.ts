import { z } from 'zod';
import { consumptionRules } from '../../shared/colombia-supply/consumption-rules.ts';
import { contract, CUSTOMER_CLASSES } from '../../shared/colombia-supply/rules.ts';
import { date, line, quantity, signedDecimal } from '../../shared/fields.ts';
import { calculation } from '../calculation.ts';
import { rulesDate } from './lookup.ts';

const text = line(500);

/** What every bill shows. */
const ALWAYS = {
  companyName: text,
  customerName: text,
  customerNumber: text,
  serviceAddress: text,
  billingAddress: text,
  customerClass: z.enum(CUSTOMER_CLASSES),
  periodFrom: date,
  periodTo: date,
  unitCostComponents: z.record(text, signedDecimal),
  settlement: text,
  nextReadingOn: date,
  voltageLevel: z.int().min(1).max(4),
  kwh: quantity,
  previousKwh: z.array(quantity),
  averageKwh: quantity,
  arrears: quantity,
  total: signedDecimal,
  dueOn: date,
  suspendFrom: date,
  enforceabilityNotice: text,
  operatorPhone: text,
};

/** What a bill shows only in some circumstances. */
const SOMETIMES = {
  stratum: z.int().min(1).max(6),
  previousReading: quantity,
  previousReadingOn: date,
  reading: quantity,
  readingOn: date,
  noReadingCause: text,
  deviationCause: text,
  fixedCharge: quantity,
  connectionCharge: quantity,
  instalments: quantity,
  groupedAmount: signedDecimal,
  subsidy: quantity,
  subsidyBase: quantity,
  contribution: quantity,
  contributionRate: quantity,
  restorationCharge: quantity,
  lateInterest: quantity,
  lateInterestRate: quantity,
  compensation: quantity,
};

const bill = z.strictObject({ ...ALWAYS, ...SOMETIMES }).partial();
type Item = keyof z.output<typeof bill>;

const CIRCUMSTANCES = {
  'no-reading': ['noReadingCause'],
  deviation: ['deviationCause'],
  'fixed-charge': ['fixedCharge'],
  connection: ['connectionCharge'],
  financing: ['instalments'],
  grouping: ['groupedAmount'],
  subsidy: ['subsidy', 'subsidyBase'],
  contribution: ['contribution', 'contributionRate'],
  restoration: ['restorationCharge'],
  'late-interest': ['lateInterest', 'lateInterestRate'],
  compensation: ['compensation'],
} satisfies Record<string, Item[]>;
type Circumstance = keyof typeof CIRCUMSTANCES;

export const billContents = calculation({
  title: ['Requisitos de una factura', 'Required contents of a bill'],
  input: z.strictObject({
    bill: bill.describe('What is printed on it'),
    circumstances: z
      .array(z.enum(Object.keys(CIRCUMSTANCES) as Circumstance[]))
      .default([])
      .describe('What applies to this account in this period'),
    on: rulesDate,
  }),
  example: { bill: { customerClass: 'residential', kwh: '150', total: '120000' }, circumstances: ['subsidy'] },
  run({ bill, circumstances, on }, sheet) {
    const shows = (item: Item): boolean => {
      const value = bill[item];
      if (item === 'previousKwh')
        return (bill.previousKwh?.length ?? 0) >= sheet.rule(consumptionRules.printedPeriods, on);
      return typeof value === 'object' ? Object.keys(value).length > 0 : String(value ?? '').trim() !== '';
    };
    const required = Object.keys(ALWAYS) as Item[];
    if (bill.customerClass === 'residential') required.push('stratum');
    if (!circumstances.includes('no-reading') && !shows('noReadingCause'))
      required.push('previousReading', 'previousReadingOn', 'reading', 'readingOn');
    // An amount that is printed needs its base or rate, whether or not the caller named its circumstance.
    for (const [circumstance, items] of Object.entries(CIRCUMSTANCES) as [Circumstance, Item[]][]) {
      if (circumstances.includes(circumstance) || items.some((item) => /[1-9]/.test(JSON.stringify(bill[item] ?? ''))))
        required.push(...items);
    }
    const missing = required.filter((item) => !shows(item));
    return {
      complete: sheet.step(
        'complete',
        'nothing required is missing',
        { required, missing },
        !missing.length,
        contract('19.1'),
      ),
      missing,
    };
  },
});
