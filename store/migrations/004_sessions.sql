-- Up Migration

-- A console session has the roles of the key that opened it, and ends with that key.
CREATE TABLE sessions (
  digest text PRIMARY KEY,
  key_name text COLLATE "C" NOT NULL REFERENCES api_keys,
  expires_at timestamptz NOT NULL
);

-- When the workflow will next look at the case by itself, and under which clause.
ALTER TABLE cases ADD COLUMN alarm json;

-- A chance to act, which is no breach when it ends unused.
ALTER TABLE deadlines ADD COLUMN is_window boolean NOT NULL DEFAULT false;
