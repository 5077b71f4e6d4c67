import { Refusal } from '../../shared/refusal.ts';

/** An event that makes no sense for its case. Throw it before changing anything: the event may be tried again. */
export class Misfit extends Refusal {
  readonly spanish: string;

  constructor(spanish: string, english: string) {
    super([{ field: '', message: english }]);
    this.spanish = spanish;
  }
}

export function misfit(spanish: string, english: string): never {
  throw new Misfit(spanish, english);
}

/** A refusal as a task's data holds it. A calculation's has no Spanish. */
export function problemOf(refusal: Refusal): { es: string; en: string } {
  return { es: refusal instanceof Misfit ? refusal.spanish : refusal.message, en: refusal.message };
}
