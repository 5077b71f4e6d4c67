// Whether a stored event counts at some moment, as SQL over `events`.

/** When it reached the service, to the millisecond that a case's clock counts in. */
export const ARRIVED_AT = `coalesce(arrives_at, date_trunc('milliseconds', received_at))`;

/** The present of a rehearsal, which has events stored ahead of its clock. Live, all that is stored is known. */
export const presentOf = (rehearsal: string): string =>
  `coalesce((SELECT coalesce(clock, '-infinity') FROM rehearsals WHERE rehearsals.id = ${rehearsal}), 'infinity')`;

export const isVoided = (pk: string, asOf = `'infinity'`): string => `(
  SELECT is_voided FROM voidings WHERE voidings.event_pk = ${pk} AND voidings.at <= ${asOf} ORDER BY number DESC LIMIT 1
) IS TRUE`;

/** It had arrived by then, and was not voided. */
export const stands = (asOf: string): string => `(${ARRIVED_AT} <= ${asOf} AND NOT ${isVoided('events.pk', asOf)})`;
