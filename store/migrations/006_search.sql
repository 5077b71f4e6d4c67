-- Up Migration

-- The numbers of bills, payments, claims and the like that a live case's steps name, in lower case.
CREATE TABLE mentions (
  number text COLLATE "C" NOT NULL,
  case_id text COLLATE "C" NOT NULL,
  PRIMARY KEY (number, case_id)
);

INSERT INTO mentions
SELECT DISTINCT lower(named #>> '{}'), case_id
FROM steps JOIN cases ON cases.id = case_id,
  jsonb_path_query(data::jsonb, '$.keyvalue() ? (@.key like_regex "Ids?$").value[*] ? (@.type() == "string")') AS named
WHERE rehearsal = '';
