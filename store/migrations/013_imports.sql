-- Up Migration

CREATE TABLE imports (
  pk integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  -- Random, so that a slip of the finger names no other import.
  id text NOT NULL UNIQUE,
  type text NOT NULL,
  file_name text,
  digest text NOT NULL,
  actor text NOT NULL,
  imported_at timestamptz NOT NULL DEFAULT now(),
  rows integer NOT NULL,
  stored integer NOT NULL DEFAULT 0,
  subjects integer NOT NULL DEFAULT 0,
  totals json NOT NULL DEFAULT '{}',
  stored_totals json NOT NULL DEFAULT '{}',
  -- Where its voiding goes on. Null unless one has begun and not ended.
  next_part integer,
  voided_by text,
  voided_at timestamptz,
  void_reason text
);

ALTER TABLE events ADD COLUMN import_pk integer;

-- An import's events, in the groups that are voided together. It spares `events` an index.
CREATE TABLE import_parts (
  import_pk integer NOT NULL,
  part integer NOT NULL,
  event_pks bigint[] NOT NULL,
  PRIMARY KEY (import_pk, part)
);

-- Rows that were voided with their whole import, and so may come again. `copy` counts a row's events from 1.
CREATE TABLE voided_rows (
  row_id text COLLATE "C" NOT NULL,
  copy integer NOT NULL,
  void_pk bigint NOT NULL,
  PRIMARY KEY (row_id, copy)
);

-- Their sum is how many of an import's events are voided, by whatever means. Only added to, so no void waits for another.
CREATE TABLE import_void_counts (
  import_pk integer NOT NULL,
  change integer NOT NULL
);
CREATE INDEX import_void_counts_of_import ON import_void_counts (import_pk);

CREATE FUNCTION count_import_voids() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO import_void_counts
  SELECT import_pk, sum(CASE WHEN is_voided THEN 1 ELSE -1 END)
  FROM (SELECT is_voided, (SELECT import_pk FROM events WHERE pk = event_pk) FROM added) AS changed
  WHERE import_pk IS NOT NULL GROUP BY import_pk;
  RETURN NULL;
END $$;
CREATE TRIGGER count_import_voids AFTER INSERT ON voidings REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION count_import_voids();
