// Which retold order, deadline or task is which stored one. Their ids are counted apart, so they say nothing.
import type { Data } from '../../../shared/cases.ts';

/** The fields of `data` that say what something is about, and not how much or by when. */
const MATTER = /Ids?$|^(concept|eventSeq|instalment|level|month|notice|order|period)$/;

export function matterOf({ data }: { data: Data }): string {
  const fields = Object.keys(data).filter((field) => MATTER.test(field) && data[field] !== undefined);
  return JSON.stringify(fields.sort().map((field) => [field, data[field]]));
}

export const textOf = ({ data }: { data: Data }): string => JSON.stringify(data);

/** Whether the fields that both have are the same. A release may add a field, or drop one. */
export function agree(one: Data, other: Data): boolean {
  const isShared = (field: string): boolean => one[field] !== undefined && other[field] !== undefined;
  return Object.keys(one).every(
    (field) => !isShared(field) || JSON.stringify(one[field]) === JSON.stringify(other[field]),
  );
}

/** Pairs two lists off in passes, from the surest likeness to the loosest, and keeps what is left of each. */
export class Matching<Retold, Stored> {
  readonly pairs: [Retold, Stored][] = [];
  retold: Retold[];
  stored: Stored[];

  constructor(retold: Retold[], stored: Stored[]) {
    this.retold = retold;
    this.stored = stored;
  }

  /** Pairs those of the same key that `fit`, the oldest first. */
  by(key: (one: Retold | Stored) => string, fit: (retold: Retold, stored: Stored) => boolean = () => true): this {
    const candidates = new Map<string, Stored[]>();
    for (const one of this.stored) {
      const alike = candidates.get(key(one));
      if (alike) alike.push(one);
      else candidates.set(key(one), [one]);
    }
    const taken = new Set<Stored>();
    this.retold = this.retold.filter((retold) => {
      const twin = candidates.get(key(retold))?.find((stored) => !taken.has(stored) && fit(retold, stored));
      if (twin === undefined) return true;
      taken.add(twin);
      this.pairs.push([retold, twin]);
      return false;
    });
    this.stored = this.stored.filter((one) => !taken.has(one));
    return this;
  }
}
