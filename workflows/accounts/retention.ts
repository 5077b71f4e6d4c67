// How long an account remembers, and its answer to a report about what it has forgotten.
import { DAY, type Instant } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';

/** How long settled facts are kept, and so how late a reversal or a correction of them may come. */
const KEPT_FOR = 400 * DAY;

/** The least time between two closings of an account's books. */
const CLOSED_EVERY = 30 * DAY;

/** The instant before which settled facts may be forgotten, or nothing if the books were closed too lately. */
export function forgettableBefore(now: Instant, closedBefore: Instant): Instant | undefined {
  const before = now - KEPT_FOR;
  return before - closedBefore < CLOSED_EVERY ? undefined : before;
}

export function rejectUnknownBill(id: string): never {
  reject(
    `La factura ${id} no se conoce o es de un período ya cerrado`,
    `Bill ${id} is unknown, or its books are closed`,
  );
}

export function rejectUnknownPayment(id: string): never {
  reject(
    `El pago ${id} no se conoce o es de un período ya cerrado`,
    `Payment ${id} is unknown, or its books are closed`,
  );
}

export function rejectClosedWork(): never {
  reject('El trabajo es de un período ya cerrado', 'The work belongs to a period that is closed');
}
