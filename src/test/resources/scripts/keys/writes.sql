-- Spark has no keys: these answers are model-labelled, after standard SQL.
CREATE TABLE t (id INT PRIMARY KEY, email STRING UNIQUE, v INT) TBLPROPERTIES ('delta.columnMapping.mode' = 'name');
INSERT INTO t VALUES (1, 'a', 0), (2, 'b', 0), (3, NULL, 0);

-- A key is judged when the statement ends.
UPDATE t SET id = id + 1;
--> 3 changed
UPDATE t SET id = 4 WHERE id = 2;
--> error 23505
UPDATE t SET id = 9, email = 'b', v = 1 WHERE id = 2;
--> error 23505
UPDATE t SET email = 'c';
--> error 23505
UPDATE t SET email = CASE email WHEN 'a' THEN 'b' WHEN 'b' THEN 'a' END;
--> 3 changed
MERGE INTO t USING (VALUES (2, 'x'), (7, 'x')) s(id, email) ON t.id = s.id
WHEN MATCHED THEN UPDATE SET email = s.email WHEN NOT MATCHED THEN INSERT VALUES (s.id, s.email, 0);
--> error 23505
MERGE INTO t USING (VALUES (7), (7)) s(id) ON t.id = s.id WHEN NOT MATCHED THEN INSERT (id) VALUES (s.id);
--> error 23505
MERGE INTO t USING (VALUES (2), (7)) s(id) ON t.id = s.id WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT VALUES (2, 'b', 5);
--> 2 changed
INSERT INTO t REPLACE WHERE v = 5 VALUES (3, 'z', 5);
--> error 23505
INSERT INTO t REPLACE WHERE v = 5 VALUES (2, 'z', 5);
INSERT OVERWRITE t VALUES (1, 'a', 0), (1, 'b', 0);
--> error 23505
INSERT OVERWRITE t VALUES (2, 'a', 0), (3, 'b', 0);

-- A transaction's own rows count, and a failed statement leaves the others standing.
BEGIN;
INSERT INTO t VALUES (5, 'e', 0);
INSERT INTO t VALUES (5, 'f', 0);
--> error 23505
DELETE FROM t WHERE id = 2;
--> 1 changed
INSERT INTO t VALUES (2, 'a', 1);
COMMIT;
SELECT id, email, v FROM t;
--> INT | STRING | INT
--> 2 | 'a' | 1
--> 3 | 'b' | 0
--> 5 | 'e' | 0

-- Keys go where the definition goes.
ALTER TABLE t RENAME COLUMN id TO number;
ALTER TABLE t RENAME TO u;
INSERT INTO u VALUES (2, 'q', 0);
--> error 23505
CREATE TABLE alike LIKE u;
INSERT INTO alike VALUES (1, 'a', 0), (1, 'b', 0);
--> error 23505
CREATE TABLE cloned SHALLOW CLONE u;
INSERT INTO cloned VALUES (9, 'a', 0);
--> error 23505
ALTER TABLE u DROP COLUMN email;
ALTER TABLE u ADD COLUMN email STRING;
UPDATE u SET email = 'same';
--> 3 changed
CREATE OR REPLACE TABLE u (number INT);
INSERT INTO u VALUES (1), (1);
RESTORE u TO VERSION AS OF 1;
INSERT INTO u VALUES (1, 'q', 0);
--> error 23505
CREATE TABLE copied (PRIMARY KEY (v)) AS SELECT * FROM u;
--> error 23505

-- Deleted rows hold no key, until they are restored.
CREATE TABLE masked (id INT, day INT, PRIMARY KEY (id, day)) PARTITIONED BY (day) TBLPROPERTIES ('delta.enableDeletionVectors' = 'true');
INSERT INTO masked VALUES (1, 1), (2, 1), (3, 1), (4, 1), (1, 2);
DELETE FROM masked WHERE id = 2;
--> 1 changed
INSERT INTO masked VALUES (3, 1);
--> error 23505
UPDATE masked SET day = 1 WHERE day = 2;
--> error 23505
UPDATE masked SET id = 4 WHERE id = 3;
--> error 23505
UPDATE masked SET id = id - 1 WHERE id > 2;
--> 2 changed
RESTORE masked TO VERSION AS OF 1;
INSERT INTO masked VALUES (2, 1);
--> error 23505

CREATE TABLE people (email STRING, folded STRING GENERATED ALWAYS AS (lower(email)) UNIQUE, weight DOUBLE UNIQUE);
INSERT INTO people (email, weight) VALUES ('A', 0.0), ('B', 1);
UPDATE people SET email = 'a' WHERE email = 'B';
--> error 23505
INSERT INTO people (email, weight) VALUES ('c', double('-0.0'));
--> error 23505

CREATE TABLE events (id INT);
INSERT INTO events VALUES (1), (1);
CREATE TABLE sink (id INT PRIMARY KEY);
CREATE STREAM copy AS INSERT INTO sink SELECT id FROM STREAM(events);
RUN STREAM copy;
--> error 23505
