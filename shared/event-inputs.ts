// The events as a sender writes them, for the compiler. A test checks that none in the catalogue is missing here.
import type { z } from 'zod';
import type { accountEvents as arAccountEvents } from './buenos-aires/account/events.ts';
import type { billingRunEvents, cycleReadingEvents } from './buenos-aires/billing-run/index.ts';
import type { capacityEvents } from './buenos-aires/capacity/events.ts';
import type { reserveEvents } from './buenos-aires/reserve/events.ts';
import type { revisionEvents } from './buenos-aires/revision/events.ts';
import type { scheduleEvents } from './buenos-aires/schedule-events.ts';
import type { seasonalEvents } from './buenos-aires/seasonal/events.ts';
import type { EVENT_VOIDED, TASK_DECIDED } from './cases.ts';
import type { areaEvents } from './colombia-areas/events.ts';
import type { planEvents } from './colombia-losses/events.ts';
import type { accountEvents } from './colombia-supply/account-events.ts';
import type { appealEvents, claimEvents } from './colombia-supply/claim-events.ts';
import type { deviationEvents } from './colombia-supply/deviation/events.ts';
import type { clearanceEvents } from './colombia-supply/service/clearance/events.ts';
import type { connectionEvents } from './colombia-supply/service/connection/events.ts';
import type { disturbanceEvents } from './colombia-supply/service/disturbance/events.ts';
import type { leaseEvents } from './colombia-supply/service/lease/events.ts';
import type { measurementEvents } from './colombia-supply/service/measurement/events.ts';
import type { meterEvents } from './colombia-supply/service/meter/events.ts';
import type { outageEvents } from './colombia-supply/service/outage/events.ts';
import type { retailerChangeEvents } from './colombia-supply/service/retailer-change/events.ts';
import type { worksEvents } from './colombia-supply/service/works/events.ts';
import type { unregisteredEvents } from './colombia-supply/unregistered/events.ts';
import type { eventVoided, taskDecided } from './events.ts';
import type { customerEvent } from './parties.ts';
import type { averageEvents } from './peru/average/events.ts';
import type { claimEvents as peClaimEvents } from './peru/claim/events.ts';
import type { loadedEvents } from './peru/loaded-events.ts';
import type { ownEvents as recoveryEvents } from './peru/recovery/events.ts';
import type { refundEvents } from './peru/refund/events.ts';
import type { Country } from './time.ts';

type Catalogues =
  | typeof accountEvents
  | typeof claimEvents
  | typeof appealEvents
  | typeof deviationEvents
  | typeof unregisteredEvents
  | typeof connectionEvents
  | typeof meterEvents
  | typeof worksEvents
  | typeof disturbanceEvents
  | typeof measurementEvents
  | typeof outageEvents
  | typeof leaseEvents
  | typeof clearanceEvents
  | typeof retailerChangeEvents
  | typeof planEvents
  | typeof areaEvents
  | typeof recoveryEvents
  | typeof peClaimEvents
  | typeof refundEvents
  | typeof averageEvents
  | typeof arAccountEvents
  | typeof capacityEvents
  | typeof reserveEvents
  | typeof seasonalEvents
  | typeof revisionEvents
  | typeof billingRunEvents
  | typeof cycleReadingEvents
  | typeof scheduleEvents
  | typeof loadedEvents
  | Record<`${Lowercase<Country>}.customer.identified`, typeof customerEvent>
  | Record<typeof TASK_DECIDED, typeof taskDecided>
  | Record<typeof EVENT_VOIDED, typeof eventVoided>;

interface Envelope<Type, Data> {
  specversion: '1.0';
  source: string;
  id: string;
  type: Type;
  subject: string;
  /** When the fact happened, with its offset. */
  time: string;
  /** In a rehearsal, when the event reaches the service. */
  recordedtime?: string;
  data: Data & { reason?: string };
}

/** A schema with no fields has the input `Record<string, never>`, which would leave no room for `reason`. */
type Fields<Input> = string extends keyof Input ? unknown : Input;

type Sent<Types> = {
  [Type in keyof Types]: Types[Type] extends { data: infer Schema } ? Envelope<Type, Fields<z.input<Schema>>> : never;
}[keyof Types];

type AnyOf<Types> = Types extends unknown ? Sent<Types> : never;

export type EventName = AnyOf<Catalogues>['type'];

/** Any event, or with a name those of one type. */
export type PlazosEvent<Name extends EventName = EventName> = Extract<AnyOf<Catalogues>, { type: Name }>;
