import type { Instant } from '../../shared/time.ts';

/** A fact that lasts. It holds its first instant and not its last. */
export interface Span {
  from: Instant;
  to?: Instant;
}

export function covers({ from, to = Infinity }: Span, at: Instant): boolean {
  return from <= at && at < to;
}

export function anyCovers(spans: Span[], at: Instant): boolean {
  return spans.some((span) => covers(span, at));
}
