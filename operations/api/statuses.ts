import type { RefusalKind } from '../../shared/refusal.ts';

/** How the API answers each kind of refusal. */
export const STATUSES: Record<RefusalKind, number> = {
  invalid: 400,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  unavailable: 503,
};

/** Any answer that does not blame the request or its key is `unavailable`, so that a sender tries again. */
export function refusalKindOf(status: number): RefusalKind {
  if (status === 401) return 'forbidden';
  return (Object.keys(STATUSES) as RefusalKind[]).find((kind) => STATUSES[kind] === status) ?? 'unavailable';
}
