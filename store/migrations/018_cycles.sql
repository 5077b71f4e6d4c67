-- Up Migration

ALTER TABLE mailboxes
  -- The billing cycle that the account belongs to, and whether that cycle's workflow holds it now.
  ADD COLUMN cycle text COLLATE "C",
  ADD COLUMN in_cycle boolean NOT NULL DEFAULT false,
  -- While the cycle holds it: when its own workflow's timer would fire, and for what.
  ADD COLUMN wake_at timestamptz,
  ADD COLUMN wake_for text,
  -- The rule values under which an open live case was last stored. Null for any other.
  ADD COLUMN rules_version integer;

DROP INDEX mailboxes_waiting;
CREATE INDEX mailboxes_waiting ON mailboxes (urgent, relay_at) WHERE relay_at IS NOT NULL AND NOT in_cycle;
CREATE INDEX mailboxes_waiting_in_cycle ON mailboxes (process, cycle, relay_at) WHERE relay_at IS NOT NULL AND in_cycle;
CREATE INDEX mailboxes_waking ON mailboxes (process, cycle, wake_at) WHERE wake_at IS NOT NULL AND relay_at IS NULL;
CREATE INDEX mailboxes_handed_over ON mailboxes (process, cycle) WHERE cycle IS NOT NULL AND NOT in_cycle;
CREATE INDEX mailboxes_by_rules ON mailboxes (in_cycle, urgent, process, rules_version)
  WHERE rules_version IS NOT NULL AND relay_at IS NULL;

-- The processes whose open cases have to hear of the change.
ALTER TABLE rule_changes ADD COLUMN processes text[] NOT NULL DEFAULT '{}';

-- What the relay needs in order to signal a cycle's workflow. `process` is that of its accounts.
CREATE TABLE cycles (
  process text NOT NULL,
  cycle text COLLATE "C" NOT NULL,
  -- Reasons other than mail for the workflow to look, of which it has not been told.
  calls integer NOT NULL DEFAULT 0,
  -- Until these, a signal is on its way or an activity is at work; and one stays for mail. They may overlap.
  busy_until timestamptz NOT NULL DEFAULT '-infinity',
  staying_until timestamptz NOT NULL DEFAULT '-infinity',
  -- Signals since the workflow last looked.
  attempts integer NOT NULL DEFAULT 0,
  -- When the last of its runs that the monitor found ended did so.
  lost_at timestamptz NOT NULL DEFAULT '-infinity',
  PRIMARY KEY (process, cycle)
) WITH (fillfactor = 50);
CREATE INDEX cycles_called ON cycles (process, cycle) WHERE calls > 0;

-- Running sums over the `figures` of a cycle's accounts, so that nobody has to read a million of them.
CREATE TABLE cycle_tallies (
  process text NOT NULL,
  cycle text COLLATE "C" NOT NULL,
  -- A number of accounts that stand so (`billed`, `paid`, `overdue`), or an amount: `due` or `collected`.
  what text NOT NULL,
  -- For an amount, the month in which its bills fall due. Otherwise empty.
  month text NOT NULL,
  -- For what was collected, the days from the due date to the payment. Otherwise 0.
  day integer NOT NULL,
  total numeric NOT NULL,
  PRIMARY KEY (process, cycle, what, month, day)
) WITH (fillfactor = 50);
