-- Up Migration

-- These serve a filter on a rare value. Nearly every deadline is a customer's payment, and a list of those fills its
-- page from the plain indexes at once, so they are left out.
DROP INDEX deadlines_by_name, deadlines_by_party, deadlines_owed_by_party;
CREATE INDEX deadlines_by_name ON deadlines (rehearsal, name, ends_at, id) WHERE name <> 'payment';
CREATE INDEX deadlines_by_party ON deadlines (rehearsal, owed_by, status, ends_at, id) WHERE owed_by <> 'customer';
CREATE INDEX deadlines_owed_by_party ON deadlines (rehearsal, owed_by, status, ends_at, id)
  WHERE closed_at IS NULL AND owed_by <> 'customer';
