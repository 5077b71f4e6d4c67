-- Up Migration

-- A case looks up what happened to its subject in other cases.
CREATE INDEX events_of_subject ON events (rehearsal, subject, type, time);
