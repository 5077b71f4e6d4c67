-- Up Migration

-- Which event each void names.
CREATE TABLE voids (
  void_pk bigint PRIMARY KEY,
  target_pk bigint NOT NULL
);
CREATE INDEX voids_of_target ON voids (target_pk);

-- Each time that an event stopped counting or, because its void was voided, counted again. No event is ever changed.
CREATE TABLE voidings (
  event_pk bigint NOT NULL,
  number bigint GENERATED ALWAYS AS IDENTITY,
  is_voided boolean NOT NULL,
  -- The void that brought it about, and when that reached the service.
  void_pk bigint NOT NULL,
  at timestamptz NOT NULL,
  PRIMARY KEY (event_pk, number)
);

-- When a correction found that the step did not happen so. It stays, as what was believed.
ALTER TABLE steps ADD COLUMN superseded_at timestamptz;

-- The history that gave the order also closed it, so it never left. A correction owes nothing for it.
ALTER TABLE orders ADD COLUMN is_moot boolean NOT NULL DEFAULT false;

-- Each new bill and payment asks whether its subject has a void. Nearly none has, so this stays small and in memory.
CREATE INDEX events_voids ON events (rehearsal, subject) WHERE type = 'plazos.event.voided';
