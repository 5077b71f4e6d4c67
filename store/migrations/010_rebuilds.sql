-- Up Migration

-- When an open case was found without a running workflow. Its next write clears this.
ALTER TABLE mailboxes ADD COLUMN lost_at timestamptz;
CREATE INDEX mailboxes_lost ON mailboxes (lost_at) WHERE lost_at IS NOT NULL;

CREATE TABLE rebuilds (
  case_id text COLLATE "C" NOT NULL,
  actor text NOT NULL,
  reason text NOT NULL,
  asked_at timestamptz NOT NULL DEFAULT now()
);
