import { z } from 'zod';
import { date, identifier, instant, month, positive, quantity } from '../../fields.ts';
import { checked, eventType, type EventOf, type EventType } from '../../process.ts';
import type { Phrase } from '../../words.ts';
import { billingMonths } from '../consumption-fields.ts';
import { connectionWords } from './connection-words.ts';
import { clearanceWords, leaseWords, retailerChangeWords } from './contract-words.ts';
import { connectionFields, qualityFields } from './fields.ts';
import { meterWords, outageWords, worksWords } from './premises-words.ts';
import { disturbanceWords, measurementWords } from './quality-words.ts';

const steps = {
  ...connectionWords.steps,
  ...meterWords.steps,
  ...worksWords.steps,
  ...disturbanceWords.steps,
  ...measurementWords.steps,
  ...outageWords.steps,
  ...leaseWords.steps,
  ...clearanceWords.steps,
  ...retailerChangeWords.steps,
};

/** An event's title is its step's sentence without the figures. */
function fact<Shape extends z.ZodRawShape>(
  from: EventType['from'],
  type: keyof typeof steps,
  shape: Shape,
): EventType<z.ZodObject<Shape, z.core.$strict>> {
  const [es, en]: Phrase = steps[type];
  return eventType(from, [es.replace(/:.*/, ''), en.replace(/:.*/, '')], shape);
}

const request = { requestId: identifier };
const file = { caseId: identifier };
const outage = { outageId: identifier };
const lease = { leaseId: identifier };
const level = z.literal([1, 2, 3, 4]);
const outcome = z.enum(['approved', 'refused']);
const no = z.boolean().default(false);
const guarantee = { amount: positive, until: date.optional().describe("The guarantee's last day. A deposit has none") };

export const connectionEvents = {
  'co.connection.applied': fact('staff', 'co.connection.applied', {
    ...request,
    level: level.default(1),
    ...connectionFields,
    customerSuppliesMeter: no,
  }),
  'co.connection.feasibility-answered': fact('staff', 'co.connection.feasibility-answered', {
    ...request,
    outcome,
    level: level.optional().describe('If not the level asked for'),
  }),
  'co.connection.requested': fact('staff', 'co.connection.requested', request),
  'co.connection.extended': fact('staff', 'co.connection.extended', { ...request, until: date }),
  'co.connection.answered': fact('staff', 'co.connection.answered', { ...request, outcome }),
  'co.connection.observed': fact('staff', 'co.connection.observed', request),
  'co.connection.observations-answered': fact('staff', 'co.connection.observations-answered', request),
  'co.connection.meter-delivered': fact('field', 'co.connection.meter-delivered', request),
  'co.connection.abandoned': fact('field', 'co.connection.abandoned', request),
  'co.connection.equipment-claimed': fact('staff', 'co.connection.equipment-claimed', request),
  'co.connection.commissioned': fact('field', 'co.connection.commissioned', {
    ...request,
    retieCertified: z.boolean().refine(Boolean, 'must be true: no connection goes into service without it'),
  }),
};
export type ConnectionEvent = EventOf<typeof connectionEvents>;

export const meterEvents = {
  'co.replacement.needed': checked(
    fact('field', 'co.replacement.needed', {
      ...file,
      ground: z.enum(['faulty', 'obsolete', 'programme']),
      suppliedBy: z.enum(['company', 'customer']),
      meterInstalledOn: date.optional(),
      tampered: no,
      billingMonths: billingMonths.default(1),
    }),
    'meterInstalledOn',
    'is required to judge the warranty',
    (need) => need.ground !== 'faulty' || need.suppliedBy !== 'company' || need.meterInstalledOn !== undefined,
  ),
  'co.replacement.notified': fact('field', 'co.replacement.notified', file),
  'co.replacement.requested': fact('staff', 'co.replacement.requested', file),
  'co.replacement.provisional-installed': fact('field', 'co.replacement.provisional-installed', file),
  'co.replacement.meter-acquired': fact('staff', 'co.replacement.meter-acquired', file),
  'co.replacement.done': fact('field', 'co.replacement.done', file),
};
export type MeterEvent = EventOf<typeof meterEvents>;

export const worksEvents = {
  'co.works.required': fact('field', 'co.works.required', file),
  'co.works.closed': fact('field', 'co.works.closed', { ...file, outcome: z.enum(['completed', 'waived']) }),
};
export type WorksEvent = EventOf<typeof worksEvents>;

export const disturbanceEvents = {
  'co.disturbance.identified': fact('field', 'co.disturbance.identified', { ...file, ...qualityFields }),
  'co.disturbance.agreed': fact('staff', 'co.disturbance.agreed', { ...file, correctBy: date }),
  'co.disturbance.corrected': fact('field', 'co.disturbance.corrected', file),
  'co.disturbance.disconnected': fact('field', 'co.disturbance.disconnected', file),
  'co.disturbance.reported': fact('staff', 'co.disturbance.reported', file),
  'co.disturbance.reconnected': fact('field', 'co.disturbance.reconnected', file),
};
export type DisturbanceEvent = EventOf<typeof disturbanceEvents>;

export const measurementEvents = {
  'co.measurement.requested': fact('staff', 'co.measurement.requested', request),
  'co.measurement.scheduled': fact('staff', 'co.measurement.scheduled', {
    ...request,
    on: date,
    amount: positive.describe('The published cost'),
  }),
  'co.measurement.notified': fact('field', 'co.measurement.notified', request),
  'co.measurement.withdrawn': fact('staff', 'co.measurement.withdrawn', request),
  'co.measurement.reported': fact('field', 'co.measurement.reported', {
    ...request,
    from: date,
    to: date,
    finding: z.enum(['within-limits', 'customer-disturbance', 'unmitigated-events', 'supply-deficient']),
  }),
};
export type MeasurementEvent = EventOf<typeof measurementEvents>;

export const outageEvents = {
  'co.outage.planned': checked(
    fact('staff', 'co.outage.planned', { ...outage, startsAt: instant, endsAt: instant, affectsIndustry: z.boolean() }),
    'endsAt',
    'must be after startsAt',
    ({ startsAt, endsAt }) => Date.parse(endsAt) > Date.parse(startsAt),
  ),
  'co.outage.announced': fact('staff', 'co.outage.announced', outage),
  'co.outage.industry-notified': fact('staff', 'co.outage.industry-notified', outage),
  'co.outage.cancelled': fact('staff', 'co.outage.cancelled', outage),
};
export type OutageEvent = EventOf<typeof outageEvents>;

export const leaseEvents = {
  'co.lease.reported': fact('staff', 'co.lease.reported', {
    ...lease,
    to: date.describe("The lease's last day"),
    ...guarantee,
    stratumKwh: quantity.describe("The stratum's average over the last three periods"),
    tariff: positive,
    fixedCharge: quantity.default('0'),
    contractInForce: z.boolean(),
    upToDate: z.boolean(),
  }),
  'co.lease.renewed': fact('staff', 'co.lease.renewed', { ...lease, to: date }),
  'co.lease.assigned': fact('staff', 'co.lease.assigned', lease),
  'co.lease.assignment-reported': fact('staff', 'co.lease.assignment-reported', lease),
  'co.lease.adjustment-required': fact('staff', 'co.lease.adjustment-required', {
    ...lease,
    amount: positive,
    correctBy: date,
  }),
  'co.lease.guarantee-called': fact('staff', 'co.lease.guarantee-called', lease),
  'co.lease.call-notified': fact('field', 'co.lease.call-notified', lease),
  'co.lease.guarantee-given': fact('staff', 'co.lease.guarantee-given', { ...lease, ...guarantee }),
  'co.lease.terminated': fact('staff', 'co.lease.terminated', lease),
};
export type LeaseEvent = EventOf<typeof leaseEvents>;

export const clearanceEvents = {
  'co.clearance.requested': fact('staff', 'co.clearance.requested', request),
  'co.clearance.checked': fact('staff', 'co.clearance.checked', {
    ...request,
    underInvestigation: z.boolean(),
    overdueBills: z
      .array(z.strictObject({ billId: identifier, period: month, amount: positive }))
      .max(120)
      .default([]),
  }),
  'co.clearance.answered': fact('staff', 'co.clearance.answered', request),
  'co.clearance.investigation-ended': fact('staff', 'co.clearance.investigation-ended', {
    ...request,
    decisionNotified: z.boolean().describe('It ended in a decision, notified at the time of this event'),
  }),
};
export type ClearanceEvent = EventOf<typeof clearanceEvents>;

export const retailerChangeEvents = {
  'co.retailer-change.requested': fact('staff', 'co.retailer-change.requested', {
    ...request,
    from: date,
    retailerId: identifier,
    minimumStayMet: z.boolean(),
    cleared: z.boolean(),
    paymentGuaranteed: z.boolean(),
    billingMonths: billingMonths.default(1),
  }),
  'co.retailer-change.visited': fact('field', 'co.retailer-change.visited', request),
  'co.retailer-change.registered': fact('staff', 'co.retailer-change.registered', request),
  'co.retailer-change.withdrawn': fact('staff', 'co.retailer-change.withdrawn', request),
};
export type RetailerChangeEvent = EventOf<typeof retailerChangeEvents>;
