-- Spark has no RETURNING. The answers follow PostgreSQL.
CREATE TABLE t (
  id BIGINT GENERATED ALWAYS AS IDENTITY, name STRING, qty INT DEFAULT 5, twice INT GENERATED ALWAYS AS (qty * 2), code CHAR(2))
TBLPROPERTIES ('delta.feature.allowColumnDefaults' = 'supported');
INSERT INTO t (name, code) VALUES ('a', 'x'), ('b', 'y') RETURNING *;
--> BIGINT | STRING | INT | INT | STRING
--> 1 | 'a' | 5 | 10 | 'x '
--> 2 | 'b' | 5 | 10 | 'y '
INSERT INTO t (name) SELECT 'c' RETURNING left(name, 1) || id, (SELECT count(*) FROM t);
--> STRING | BIGINT
--> 'c3' | 2
UPDATE t AS x SET qty = qty + id WHERE id < 3 RETURNING x.id, qty, twice AS doubled;
--> BIGINT | INT | INT
--> 1 | 6 | 12
--> 2 | 7 | 14
UPDATE t SET qty = 0 WHERE id > 9 RETURNING name;
--> STRING
-- A value that fails undoes the statement.
DELETE FROM t RETURNING 1 / (id - 2);
--> error 22012
DELETE FROM t RETURNING count(*);
--> error 42803
INSERT OVERWRITE t (name) VALUES ('z') RETURNING id;
--> error HYC00
UPDATE t SET qty = n FROM VALUES ('a', 9) AS s(who, n) WHERE who = name RETURNING *;
--> BIGINT | STRING | INT | INT | STRING | STRING | INT
--> 1 | 'a' | 9 | 18 | 'x ' | 'a' | 9
MERGE INTO t USING VALUES ('a', 1, 'first'), ('b', 0, 'second'), ('d', 4, 'third') AS s(who, n, note) ON who = name
WHEN MATCHED AND n = 0 THEN DELETE
WHEN MATCHED THEN UPDATE SET qty = n
WHEN NOT MATCHED THEN INSERT (name, qty) VALUES (who, n)
WHEN NOT MATCHED BY SOURCE THEN UPDATE SET qty = 8
RETURNING id, name, twice, s.note;
--> BIGINT | STRING | INT | STRING
--> 1 | 'a' | 2 | 'first'
--> 2 | 'b' | 14 | 'second'
--> 3 | 'c' | 16 | NULL
--> 4 | 'd' | 8 | 'third'
-- A row that matches twice is deleted and returned once.
DELETE FROM t USING VALUES ('a', 7), ('a', 7), ('e', 1) AS s(who, n) WHERE who = name RETURNING id, n;
--> BIGINT | INT
--> 1 | 7
DELETE FROM t RETURNING name;
--> STRING
--> 'c'
--> 'd'
-- Whole files, deletion vectors, row tracking and the change feed.
CREATE TABLE p (id INT, part STRING) PARTITIONED BY (part) TBLPROPERTIES (
  'delta.enableDeletionVectors' = 'true', 'delta.enableRowTracking' = 'true', 'delta.enableChangeDataFeed' = 'true');
INSERT INTO p VALUES (1, 'a'), (2, 'a'), (3, 'b'), (4, 'b'), (5, '') RETURNING part;
--> STRING
--> 'a'
--> 'a'
--> 'b'
--> 'b'
--> NULL
DELETE FROM p WHERE id = 1 RETURNING p.*;
--> INT | STRING
--> 1 | 'a'
MERGE INTO p USING VALUES (4), (6) AS s(n) ON n = id
WHEN MATCHED THEN UPDATE SET id = 40 WHEN NOT MATCHED THEN INSERT VALUES (60, 'c') RETURNING *;
--> INT | INT | STRING
--> 4 | 40 | 'b'
--> 6 | 60 | 'c'
DELETE FROM p WHERE part = 'a' OR id = 3 RETURNING id;
--> INT
--> 2
--> 3
SELECT * FROM p;
--> id INT | part STRING
--> 40 | 'b'
--> 5 | NULL
--> 60 | 'c'
WITH t AS (SELECT 9 AS id) INSERT INTO p SELECT id, 'z' FROM t RETURNING (SELECT max(id) FROM t) + id;
--> INT
--> 18
-- Where it could be an alias, it is one.
DELETE FROM p returning WHERE returning.id = 5;
--> 1 changed
INSERT INTO p SELECT 7 returning, part FROM p returning LIMIT 1;
DELETE FROM p returning;
--> 4 changed
