-- RESTORE and SHALLOW CLONE across deletion vectors, a change feed, renamed columns and widened types.
CREATE TABLE t (id INT, s STRUCT<a: INT, b: STRING>, p STRING) USING DELTA PARTITIONED BY (p) TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true', 'delta.enableDeletionVectors' = 'true', 'delta.enableTypeWidening' = 'true');
INSERT INTO t SELECT id, named_struct('a', CAST(id AS INT), 'b', 'x'), IF(id < 4, 'a b', NULL) FROM range(0, 8, 1, 1);
DELETE FROM t WHERE id IN (1, 5);
--> 2 changed
DELETE FROM t WHERE id = 2;
--> 1 changed
RESTORE TABLE t TO VERSION AS OF 2;
RESTORE TABLE t TO VERSION AS OF 1;
RESTORE TABLE t TO VERSION AS OF 3;
SELECT * EXCEPT (_commit_timestamp) FROM table_changes('t', 2);
--> INT | STRUCT | STRING | STRING | BIGINT
--> 1 | (1, 'x') | 'a b' | 'delete' | 2
--> 1 | (1, 'x') | 'a b' | 'delete' | 6
--> 1 | (1, 'x') | 'a b' | 'insert' | 5
--> 2 | (2, 'x') | 'a b' | 'delete' | 3
--> 2 | (2, 'x') | 'a b' | 'delete' | 6
--> 2 | (2, 'x') | 'a b' | 'insert' | 4
--> 5 | (5, 'x') | NULL | 'delete' | 2
--> 5 | (5, 'x') | NULL | 'delete' | 6
--> 5 | (5, 'x') | NULL | 'insert' | 5
DELETE FROM t WHERE p IS NULL;
--> 3 changed
SELECT * EXCEPT (_commit_timestamp) FROM table_changes('t', 7);
--> INT | STRUCT | STRING | STRING | BIGINT
--> 4 | (4, 'x') | NULL | 'delete' | 7
--> 6 | (6, 'x') | NULL | 'delete' | 7
--> 7 | (7, 'x') | NULL | 'delete' | 7
ALTER TABLE t SET TBLPROPERTIES ('delta.columnMapping.mode' = 'name');
ALTER TABLE t RENAME COLUMN p TO `q r`;
ALTER TABLE t DROP COLUMN s.a;
ALTER TABLE t ADD COLUMN s.a STRING;
SELECT * FROM t;
--> id INT | s STRUCT | q r STRING
--> 0 | ('x', NULL) | 'a b'
--> 3 | ('x', NULL) | 'a b'
SELECT count(*) FROM t WHERE s.a IS NULL;
--> BIGINT
--> 2
ALTER TABLE t ALTER COLUMN id TYPE DECIMAL(20,2);
INSERT INTO t VALUES (0.5, named_struct('b', 'y', 'a', 'new'), 'a b');
SELECT * FROM t WHERE id > 0.25;
--> id DECIMAL(20,2) | s STRUCT | q r STRING
--> 0.50 | ('y', 'new') | 'a b'
--> 3.00 | ('x', NULL) | 'a b'
SELECT id, _change_type FROM table_changes('t', 2, 3);
--> INT | STRING
--> 1 | 'delete'
--> 2 | 'delete'
--> 5 | 'delete'
SELECT id, _change_type FROM table_changes('t', 13);
--> DECIMAL(20,2) | STRING
--> 0.50 | 'insert'
SELECT id, _change_type FROM table_changes('t', 7);
--> error HYC00
CREATE TABLE c SHALLOW CLONE t;
UPDATE c SET s.a = 'c' WHERE id = 3;
--> 1 changed
SELECT * FROM c;
--> id DECIMAL(20,2) | s STRUCT | q r STRING
--> 0.00 | ('x', NULL) | 'a b'
--> 0.50 | ('y', 'new') | 'a b'
--> 3.00 | ('x', 'c') | 'a b'
SELECT id, _change_type, _commit_version FROM table_changes('c', 0);
--> DECIMAL(20,2) | STRING | BIGINT
--> 0.00 | 'insert' | 0
--> 0.50 | 'insert' | 0
--> 3.00 | 'insert' | 0
--> 3.00 | 'update_postimage' | 1
--> 3.00 | 'update_preimage' | 1
RESTORE TABLE t TO VERSION AS OF 3;
SELECT * FROM t;
--> id INT | s STRUCT | p STRING
--> 0 | (0, 'x') | 'a b'
--> 3 | (3, 'x') | 'a b'
--> 4 | (4, 'x') | NULL
--> 6 | (6, 'x') | NULL
--> 7 | (7, 'x') | NULL
INSERT INTO t VALUES (9, NULL, 'z');
SELECT * FROM t WHERE p = 'z' OR s.a = 3;
--> id INT | s STRUCT | p STRING
--> 3 | (3, 'x') | 'a b'
--> 9 | NULL | 'z'
