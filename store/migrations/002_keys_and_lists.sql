-- Up Migration

-- A key's name is the actor of all that it does, so a name is never used twice and a revoked key keeps its row.
CREATE TABLE api_keys (
  name text COLLATE "C" PRIMARY KEY,
  digest text NOT NULL UNIQUE,
  roles text[] NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  created_by text NOT NULL,
  created_for text NOT NULL,
  revoked_at timestamptz,
  revoked_by text,
  revoked_for text
);

CREATE INDEX deadlines_by_end ON deadlines (rehearsal, ends_at, id);
CREATE INDEX deadlines_owed ON deadlines (rehearsal, status, ends_at, id) WHERE closed_at IS NULL;
CREATE INDEX tasks_by_age ON tasks (rehearsal, opened_at, id);
CREATE INDEX orders_by_age ON orders (rehearsal, ordered_at, id);
