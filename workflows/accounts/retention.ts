import { DAY } from '../../shared/time.ts';

/** How long settled facts are kept, and so how late a reversal or a correction of them may come. */
export const KEPT_FOR = 400 * DAY;

/** The least time between two closings of an account's books. */
export const CLOSED_EVERY = 30 * DAY;
