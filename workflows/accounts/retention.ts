// How long an account remembers, and its answer to a report about what it has forgotten.
import { DAY, type Instant } from '../../shared/time.ts';
import { Forgotten, reject } from '../kit/reject.ts';

/** How long settled facts are kept. News of an older one has the account told again. */
const KEPT_FOR = 400 * DAY;

/** The least time between two closings of an account's books. */
const CLOSED_EVERY = 30 * DAY;

/** The instant before which settled facts may be forgotten, or nothing if the books were closed too lately. */
export function forgettableBefore(now: Instant, closedBefore: Instant): Instant | undefined {
  const before = now - KEPT_FOR;
  return before - closedBefore < CLOSED_EVERY ? undefined : before;
}

export function rejectMissingBill(id: string, isForgotten: boolean): never {
  if (isForgotten)
    throw new Forgotten(`La factura ${id} es de un período ya cerrado`, `The books of bill ${id} are closed`);
  reject(`La factura ${id} no se conoce`, `Bill ${id} is unknown`);
}

export function rejectMissingPayment(id: string, isForgotten: boolean): never {
  if (isForgotten)
    throw new Forgotten(`El pago ${id} es de un período ya cerrado`, `The books of payment ${id} are closed`);
  reject(`El pago ${id} no se conoce`, `Payment ${id} is unknown`);
}

export function rejectClosedWork(): never {
  throw new Forgotten('El trabajo es de un período ya cerrado', 'The work belongs to a period that is closed');
}
