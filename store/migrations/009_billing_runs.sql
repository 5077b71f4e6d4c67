-- Up Migration

-- One row for each account of a cycle: its bill, or why it was set aside. The key is what rules out a second bill.
CREATE TABLE cycle_bills (
  rehearsal text NOT NULL,
  cycle text COLLATE "C" NOT NULL,
  account text COLLATE "C" NOT NULL,
  -- The reading that was rated.
  event_pk bigint NOT NULL,
  period daterange,
  total numeric,
  bill json,
  -- Beside a bill, it says that another reading came afterwards.
  problem text,
  rated_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (rehearsal, cycle, account),
  CHECK (num_nulls(period, total, bill) = 0 OR (num_nulls(period, total, bill) = 3 AND problem IS NOT NULL))
);
CREATE INDEX cycle_bills_of_account ON cycle_bills (account, rehearsal);
CREATE INDEX cycle_bills_set_aside ON cycle_bills (rehearsal, cycle, account) WHERE problem IS NOT NULL;

CREATE INDEX events_of_cycle
  ON events (rehearsal, (data->>'cycleId'), subject COLLATE "C", time DESC, received_at DESC, place DESC)
  WHERE type = 'ar.cycle.read';
