-- Up Migration

-- A regime's row appears when it is first needed.
CREATE TABLE brakes (
  regime text PRIMARY KEY,
  engaged boolean NOT NULL DEFAULT false,
  most_per_hour integer,
  quiet_minutes integer,
  -- The feed's silence counts from here at the earliest: the last release, or when its limit was turned on.
  listening_since timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE brake_changes (
  number integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  regime text NOT NULL,
  action text NOT NULL CHECK (action IN ('engaged', 'rate-passed', 'feed-quiet', 'released', 'limits-set')),
  -- Both are null when the brake engaged by itself.
  actor text,
  reason text,
  figures json NOT NULL,
  made_at timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX brake_changes_of_regime ON brake_changes (regime, number);

-- The cases that were refused a harmful order. Once released, the row lets that order past the rate.
CREATE TABLE braked_cases (
  case_id text COLLATE "C" PRIMARY KEY,
  regime text NOT NULL,
  released_at timestamptz
);
CREATE INDEX braked_cases_of_regime ON braked_cases (regime, released_at);

-- The last hour's harmful orders, while a rate is set.
CREATE TABLE recent_harm (
  regime text NOT NULL,
  at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX recent_harm_of_regime ON recent_harm (regime, at);

CREATE INDEX events_last_received ON events (type, received_at) WHERE rehearsal = '';
CREATE INDEX outbox_oldest ON outbox (position) WHERE webhook = 'pending';
CREATE INDEX mailboxes_unanswered ON mailboxes (relay_attempts) WHERE relay_attempts > 2;

-- A filter on a rare value would otherwise read a whole list to fill one page.
CREATE INDEX deadlines_by_name ON deadlines (rehearsal, name, ends_at, id);
CREATE INDEX deadlines_by_party ON deadlines (rehearsal, owed_by, status, ends_at, id);
CREATE INDEX deadlines_owed_by_party ON deadlines (rehearsal, owed_by, status, ends_at, id) WHERE closed_at IS NULL;
CREATE INDEX deadlines_windows ON deadlines (rehearsal, ends_at, id) WHERE is_window;
CREATE INDEX tasks_by_kind ON tasks (rehearsal, kind, opened_at, id);
CREATE INDEX orders_by_kind ON orders (rehearsal, kind, ordered_at, id);
CREATE INDEX orders_harmful ON orders (rehearsal, status, ordered_at, id) WHERE harmful;
CREATE INDEX deadlines_owed_by_end ON deadlines (rehearsal, ends_at, id) WHERE closed_at IS NULL;
-- The kinds are those of MONEY_ORDERS.
CREATE INDEX orders_in_field ON orders (rehearsal, ordered_at, id) WHERE kind <> ALL ('{charge,charge-hold,credit,payment,redirection}'::text[]);
-- A live case's id begins with its process.
CREATE INDEX deadlines_by_process ON deadlines (rehearsal, split_part(case_id, ':', 1), ends_at, id);
CREATE INDEX tasks_by_process ON tasks (rehearsal, split_part(case_id, ':', 1), opened_at, id);
CREATE INDEX orders_by_process ON orders (rehearsal, split_part(case_id, ':', 1), ordered_at, id);
