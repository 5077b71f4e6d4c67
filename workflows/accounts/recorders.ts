import type { CaseEvent } from '../../shared/cases.ts';

/** A function for each of the given types of an account's events. */
export type RecordersOf<File, Event extends CaseEvent<string, object>, Type extends Event['type']> = {
  [T in Type]: (file: File, event: Extract<Event, { type: T }>) => void | Promise<void>;
};
