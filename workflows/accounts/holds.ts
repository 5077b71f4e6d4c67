// Holds and protection keep a supply on whatever is owed, in any country.
import type { Instant } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { covers, type Span } from './spans.ts';

export interface Hold extends Span {
  id: string;
  /** It has an end of its own, which the timeline has yet to show. */
  expires?: boolean;
  /** When a hold of this id was lifted. That also ends an earlier placement which is heard of afterwards. */
  liftedAt?: Instant[];
}

/** Says whether the hold is news. */
export function placeHold(holds: Hold[], id: string, from: Instant, to?: Instant, forgotten: Hold[] = []): boolean {
  if (to !== undefined && to <= from) reject('La retención termina antes de empezar', 'The hold ends before it begins');
  // Placed again at another time, it is a span of its own: a lifting between the two may still be on its way.
  const isSame = (hold: Hold): boolean => hold.id === id && hold.from === from;
  if (holds.some(isSame) || forgotten.some(isSame)) return false;
  const liftings = [...forgotten, ...holds].flatMap((hold) => (hold.id === id && hold.liftedAt) || []);
  const liftedAt = firstEnd({ from, to }, liftings);
  holds.push({ id, from, to: liftedAt ?? to, expires: liftedAt === undefined && to !== undefined });
  return true;
}

/** Says whether the lifting is news. */
export function liftHold(holds: Hold[], id: string, at: Instant): boolean {
  const placed = holds.filter((hold) => hold.id === id && hold.from <= at);
  const last = placed.at(-1) ?? reject(`No hay una retención ${id}`, `There is no hold ${id}`);
  last.liftedAt = [...new Set(last.liftedAt).add(at)];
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

export function grantProtection(protections: Span[], from: Instant, forgotten: Span[] = []): void {
  const ends = [...forgotten, ...protections].flatMap(({ to }) => to ?? []);
  protections.push({ from, to: firstEnd({ from }, ends) });
}

export function endProtection(protections: Span[], at: Instant): void {
  const active = protections.filter((protection) => covers(protection, at));
  if (!active.length) reject('El cliente no estaba protegido', 'The customer was not protected');
  for (const protection of active) protection.to = at;
}

/** Of the ends that were heard of before a bar itself, the one that ended it. One in its very instant came before it. */
function firstEnd(bar: Span, ends: Instant[]): Instant | undefined {
  const within = ends.filter((at) => at > bar.from && covers(bar, at));
  return within.length ? Math.min(...within) : undefined;
}
