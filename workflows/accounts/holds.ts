// Holds and protection keep a supply on whatever is owed, in any country.
import type { Instant } from '../../shared/time.ts';
import { misfit } from '../kit/misfit.ts';
import { covers, type Span } from './spans.ts';

export interface Hold extends Span {
  id: string;
  /** It has an end of its own, which the timeline has yet to show. */
  expires?: boolean;
}

/** Says whether the hold is news. */
export function placeHold(holds: Hold[], id: string, from: Instant, to?: Instant): boolean {
  if (to !== undefined && to <= from) misfit('La retención termina antes de empezar', 'The hold ends before it begins');
  // Placed again at another time, it is a span of its own: a lifting between the two may still be on its way.
  if (holds.some((hold) => hold.id === id && hold.from === from)) return false;
  holds.push({ id, from, to, expires: to !== undefined });
  return true;
}

/** Says whether the lifting is news. */
export function liftHold(holds: Hold[], id: string, at: Instant): boolean {
  const placed = holds.filter((hold) => hold.id === id && hold.from <= at);
  if (!placed.length) misfit(`No hay una retención ${id}`, `There is no hold ${id}`);
  const active = placed.filter((hold) => covers(hold, at));
  for (const hold of active) Object.assign(hold, { to: at, expires: false });
  return active.length > 0;
}

/** The holds that have run out, each returned once. */
export function takeExpired(holds: Hold[], now: Instant): Hold[] {
  const expired = holds.filter((hold) => hold.expires && !covers(hold, now));
  for (const hold of expired) hold.expires = false;
  return expired;
}

export function endProtection(protections: Span[], at: Instant): void {
  const active = protections.filter((protection) => covers(protection, at));
  if (!active.length) misfit('El cliente no estaba protegido', 'The customer was not protected');
  for (const protection of active) protection.to = at;
}
