-- The hidden column _metadata.
CREATE TABLE tracked (a INT) TBLPROPERTIES ('delta.enableRowTracking' = true);
INSERT INTO tracked VALUES (10);
INSERT INTO tracked VALUES (20);
UPDATE tracked SET a = 11 WHERE a = 10;
--> 1 changed
SELECT *, _metadata.row_id, t._metadata.row_commit_version, _METADATA.row_index FROM tracked t;
--> INT | BIGINT | BIGINT | BIGINT
--> 11 | 0 | 3 | 0
--> 20 | 1 | 2 | 0
SELECT count(DISTINCT _metadata.file_name), every(endswith(_metadata.file_path, _metadata.file_name)), min(_metadata.file_size) > 0 FROM tracked;
--> BIGINT | BOOLEAN | BOOLEAN
--> 2 | true | true
SELECT _metadata.row_id FROM tracked WHERE a = 20;
--> BIGINT
--> 1
SELECT _metadata.file_size FROM (SELECT a FROM tracked);
--> error 42703
CREATE TABLE plain (_metadata INT);
INSERT INTO plain VALUES (1);
SELECT _metadata FROM plain;
--> INT
--> 1
