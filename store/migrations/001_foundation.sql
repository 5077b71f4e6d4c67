-- Up Migration

-- In every table, `rehearsal` is '' for live rows. JSON is `json`, not `jsonb`, to keep the order of its fields.

CREATE TABLE rehearsals (
  id text PRIMARY KEY,
  about text,
  clock timestamptz,
  overrides json NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE events (
  pk bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  rehearsal text NOT NULL,
  source text COLLATE "C" NOT NULL,
  id text COLLATE "C" NOT NULL,
  type text NOT NULL,
  subject text NOT NULL,
  time timestamptz NOT NULL,
  data json NOT NULL,
  reason text,
  digest text NOT NULL,
  actor text NOT NULL,
  received_at timestamptz NOT NULL DEFAULT now(),
  -- Its place in its batch, which orders events of the same instant.
  place integer NOT NULL,
  -- In a rehearsal, when its clock lets the event in.
  arrives_at timestamptz,
  UNIQUE (rehearsal, source, id)
);

-- One row for each case. Accepting an event and writing a step both lock it, which puts the two in one order.
CREATE TABLE mailboxes (
  case_id text COLLATE "C" PRIMARY KEY,
  rehearsal text NOT NULL,
  process text NOT NULL,
  subject text NOT NULL,
  key text,
  accepted integer NOT NULL,
  applied integer NOT NULL DEFAULT 0,
  writes integer NOT NULL DEFAULT 0,
  urgent boolean NOT NULL DEFAULT false,
  -- Null: nothing waits. Past: due for the relay. Future: with the workflow, and sent again then if still unanswered.
  relay_at timestamptz,
  relay_attempts integer NOT NULL DEFAULT 0
) WITH (fillfactor = 80);
CREATE INDEX mailboxes_waiting ON mailboxes (urgent, relay_at) WHERE relay_at IS NOT NULL;
CREATE INDEX mailboxes_rehearsed ON mailboxes (rehearsal) WHERE rehearsal <> '';

CREATE TABLE inbox (
  case_id text COLLATE "C" NOT NULL,
  seq integer NOT NULL,
  event_pk bigint,
  notice json,
  PRIMARY KEY (case_id, seq),
  CHECK ((event_pk IS NULL) <> (notice IS NULL))
);

CREATE TABLE cases (
  id text COLLATE "C" PRIMARY KEY,
  rehearsal text NOT NULL,
  process text NOT NULL,
  subject text NOT NULL,
  key text,
  stage text NOT NULL,
  status text NOT NULL CHECK (status IN ('open', 'closed')),
  opened_at timestamptz NOT NULL,
  updated_at timestamptz NOT NULL,
  steps integer NOT NULL,
  -- What the workflow's next run starts from. It outlives Temporal's retention.
  memory json NOT NULL
);
CREATE INDEX cases_listed ON cases (rehearsal, id);
CREATE INDEX cases_by_subject ON cases (rehearsal, subject, id);
CREATE INDEX cases_by_stage ON cases (rehearsal, stage, id);
CREATE INDEX cases_by_process ON cases (rehearsal, process, id);
CREATE INDEX cases_open ON cases (rehearsal, id) WHERE status = 'open';

CREATE TABLE steps (
  case_id text COLLATE "C" NOT NULL,
  number integer NOT NULL,
  at timestamptz NOT NULL,
  step text NOT NULL,
  clause text NOT NULL,
  data json NOT NULL,
  workings json,
  event_seq integer,
  recorded_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (case_id, number)
);

-- The id of a deadline, task or order is its case's id, a colon, and its own id in the case.

CREATE TABLE deadlines (
  id text COLLATE "C" PRIMARY KEY,
  case_id text COLLATE "C" NOT NULL,
  rehearsal text NOT NULL,
  name text NOT NULL,
  owed_by text NOT NULL,
  clause text NOT NULL,
  data json NOT NULL,
  -- Null for a term in hours.
  due_on date,
  ends_at timestamptz NOT NULL,
  status text NOT NULL,
  closed_at timestamptz
);
CREATE INDEX deadlines_of_case ON deadlines (case_id);
CREATE INDEX deadlines_listed ON deadlines (rehearsal, status, ends_at, id);

CREATE TABLE tasks (
  id text COLLATE "C" PRIMARY KEY,
  case_id text COLLATE "C" NOT NULL,
  rehearsal text NOT NULL,
  kind text NOT NULL,
  clause text NOT NULL,
  data json NOT NULL,
  choices json NOT NULL,
  opened_at timestamptz NOT NULL,
  status text NOT NULL,
  decision text,
  closed_at timestamptz
);
CREATE INDEX tasks_of_case ON tasks (case_id);
CREATE INDEX tasks_listed ON tasks (rehearsal, status, opened_at, id);

CREATE TABLE orders (
  id text COLLATE "C" PRIMARY KEY,
  pk bigint GENERATED ALWAYS AS IDENTITY,
  case_id text COLLATE "C" NOT NULL,
  rehearsal text NOT NULL,
  kind text NOT NULL,
  clause text NOT NULL,
  data json NOT NULL,
  harmful boolean NOT NULL,
  ordered_at timestamptz NOT NULL,
  status text NOT NULL,
  closed_at timestamptz,
  -- When it entered the outbox. Null for a rehearsal's order, and for one that was moot before it could leave.
  released_at timestamptz
);
CREATE INDEX orders_of_case ON orders (case_id);
CREATE INDEX orders_listed ON orders (rehearsal, status, ordered_at, id);

CREATE TABLE outbox (
  position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  order_id text COLLATE "C" NOT NULL,
  type text NOT NULL CHECK (type IN ('plazos.order.issued', 'plazos.order.withdrawn')),
  subject text NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  webhook text NOT NULL DEFAULT 'pending' CHECK (webhook IN ('pending', 'delivered', 'skipped')),
  attempts integer NOT NULL DEFAULT 0,
  attempt_at timestamptz NOT NULL DEFAULT now(),
  last_error text,
  UNIQUE (order_id, type)
);
CREATE INDEX outbox_due ON outbox (attempt_at) WHERE webhook = 'pending';
CREATE INDEX outbox_in_turn ON outbox (subject, position) WHERE webhook = 'pending';

CREATE TABLE rule_changes (
  version integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  change json NOT NULL,
  actor text NOT NULL,
  reason text NOT NULL,
  made_at timestamptz NOT NULL DEFAULT now()
);
