-- The feed of each kind of change, with deletion vectors, partitions and column mapping at once.
CREATE TABLE t (id INT, `the value` STRUCT<a: STRING>, p STRING) PARTITIONED BY (p)
TBLPROPERTIES ('delta.enableDeletionVectors' = 'true', 'delta.columnMapping.mode' = 'name');
INSERT INTO t VALUES (1, named_struct('a', 'x'), 'a b'), (2, NULL, 'a b'), (3, NULL, 'a b'), (4, NULL, NULL), (5, NULL, 'c%d');
ALTER TABLE t SET TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true');
SELECT * FROM table_changes('t', 1);
--> error 42809
DELETE FROM t WHERE id = 2 OR p IS NULL;
--> 2 changed
UPDATE t SET p = 'moved', `the value`.a = 'y' WHERE id = 1;
--> 1 changed
INSERT INTO t REPLACE WHERE id >= 5 VALUES (6, NULL, 'c%d');
RESTORE TABLE t TO VERSION AS OF 2;
OPTIMIZE t;
ALTER TABLE t ADD COLUMNS (added INT);
INSERT OVERWRITE t PARTITION (p = 'c%d') VALUES (7, NULL, 1);
SELECT * EXCEPT (_commit_timestamp) FROM table_changes('t', 2, 6);
--> INT | STRUCT | STRING | STRING | BIGINT
--> 1 | ('x') | 'a b' | 'insert' | 6
--> 1 | ('x') | 'a b' | 'update_preimage' | 4
--> 1 | ('y') | 'moved' | 'delete' | 6
--> 1 | ('y') | 'moved' | 'update_postimage' | 4
--> 2 | NULL | 'a b' | 'delete' | 3
--> 2 | NULL | 'a b' | 'insert' | 6
--> 4 | NULL | NULL | 'delete' | 3
--> 4 | NULL | NULL | 'insert' | 6
--> 5 | NULL | 'c%d' | 'delete' | 5
--> 5 | NULL | 'c%d' | 'insert' | 6
--> 6 | NULL | 'c%d' | 'delete' | 6
--> 6 | NULL | 'c%d' | 'insert' | 5
SELECT id, added, _change_type FROM table_changes('t', 7, 1000);
--> INT | INT | STRING
--> 5 | NULL | 'delete'
--> 7 | 1 | 'insert'
SELECT count(*) FROM table_changes('t', 1000);
--> error 22003
SELECT count(*) FROM table_changes('t', 4, 3);
--> error 22003
SELECT count(*) FROM table_changes('t', '2001-01-01');
--> error 42809
SELECT count(*) FROM table_changes('t', '2999-01-01');
--> error 42000
SELECT count(*) FROM table_changes('t', 'yesterday-ish');
--> error 42804
SELECT count(*) FROM table_changes('t');
--> error 42605
SELECT count(*) FROM table_changes('nowhere', 0);
--> error 42P01
-- A range cannot span the renaming of a column, but either side of it can be read.
ALTER TABLE t RENAME COLUMN id TO code;
DELETE FROM t WHERE code = 7;
--> 1 changed
SELECT count(*) FROM table_changes('t', 3);
--> error HYC00
SELECT id, _change_type FROM table_changes('t', 3, 3);
--> INT | STRING
--> 2 | 'delete'
--> 4 | 'delete'
SELECT code, _change_type FROM table_changes('t', 9);
--> INT | STRING
--> 7 | 'delete'
-- Without column mapping, old changes are read under the latest columns.
CREATE TABLE u (id INT) TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true', 'delta.enableTypeWidening' = 'true');
INSERT INTO u VALUES (1), (2);
UPDATE u SET id = id WHERE id = 1;
--> 1 changed
ALTER TABLE u ADD COLUMNS (note STRING);
SELECT * EXCEPT (_commit_timestamp) FROM table_changes('u', '2001-01-01', 2);
--> INT | STRING | STRING | BIGINT
--> 1 | NULL | 'insert' | 1
--> 1 | NULL | 'update_postimage' | 2
--> 1 | NULL | 'update_preimage' | 2
--> 2 | NULL | 'insert' | 1
ALTER TABLE u ALTER COLUMN id TYPE BIGINT;
TRUNCATE TABLE u;
SELECT id, _change_type, _commit_version FROM table_changes('u', 2);
--> error HYC00
