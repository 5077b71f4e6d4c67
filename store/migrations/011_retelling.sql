-- Up Migration

-- Of a case's last write: the name of the state that it left, the release and the Temporal run that made it, and when.
ALTER TABLE mailboxes ADD COLUMN mark text, ADD COLUMN release text, ADD COLUMN run_id text, ADD COLUMN written_at timestamptz;
CREATE INDEX mailboxes_urgent ON mailboxes (case_id) WHERE urgent;

-- How far the monitor has read Temporal's list of ended runs.
CREATE TABLE monitor_cursors (
  task_queue text PRIMARY KEY,
  closed_after timestamptz NOT NULL,
  -- These two are set in the middle of a long list.
  closed_until timestamptz,
  page bytea
);

-- The walk over all open cases that follows an upgrade or a restore. It has one row.
CREATE TABLE sweep (
  release text,
  -- Whether it also calls on the cases that this release has stored.
  is_for_all boolean NOT NULL DEFAULT false,
  -- Which of the three lists it is in, from 0, and the last case passed. Null when it is over.
  list integer,
  after text COLLATE "C" NOT NULL DEFAULT '',
  -- The cases that it has called on and that may still be at work.
  called text[] NOT NULL DEFAULT '{}'
);
INSERT INTO sweep DEFAULT VALUES;
