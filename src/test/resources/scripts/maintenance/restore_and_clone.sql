-- RESTORE brings back rows, deletion vectors, columns and rules.
CREATE TABLE t (id INT, p STRING) PARTITIONED BY (p) TBLPROPERTIES ('delta.enableDeletionVectors' = 'true');
INSERT INTO t VALUES (1, 'a%b'), (2, 'a%b'), (3, 'a%b'), (4, 'c d');
DELETE FROM t WHERE id = 1;
--> 1 changed
DELETE FROM t WHERE id IN (2, 4);
--> 2 changed
ALTER TABLE t ADD CONSTRAINT small CHECK (id < 5);
RESTORE TABLE t TO VERSION AS OF 2;
INSERT INTO t VALUES (9, NULL);
SELECT * FROM t;
--> id INT | p STRING
--> 2 | 'a%b'
--> 3 | 'a%b'
--> 4 | 'c d'
--> 9 | NULL
RESTORE TABLE t TO VERSION AS OF 6;
RESTORE TABLE t TO VERSION AS OF 99;
--> error 22003
RESTORE TABLE t TO TIMESTAMP AS OF '2001-01-01';
--> error 22003
-- A clone shares files with its source, and neither sees the other's changes or deletes its files.
CREATE TABLE old SHALLOW CLONE t VERSION AS OF 2 TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true');
UPDATE old SET id = -id WHERE id = 2;
--> 1 changed
OPTIMIZE old;
SET spark.databricks.delta.retentionDurationCheck.enabled = false;
VACUUM old RETAIN 0 HOURS;
SELECT * FROM old;
--> id INT | p STRING
--> -2 | 'a%b'
--> 3 | 'a%b'
--> 4 | 'c d'
SELECT id, _change_type FROM table_changes('old', 0, 0);
--> INT | STRING
--> 2 | 'insert'
--> 3 | 'insert'
--> 4 | 'insert'
SELECT * FROM t;
--> id INT | p STRING
--> 2 | 'a%b'
--> 3 | 'a%b'
--> 4 | 'c d'
--> 9 | NULL
CREATE TABLE old SHALLOW CLONE t;
--> error 42P07
--: columns version, operation
DESCRIBE HISTORY old;
--> BIGINT | STRING
--> 0 | 'CLONE'
--> 1 | 'UPDATE'
--> 2 | 'OPTIMIZE'
--> 3 | 'VACUUM START'
--> 4 | 'VACUUM END'
-- A version whose files VACUUM has deleted cannot be restored.
DELETE FROM t WHERE p = 'c d';
--> 1 changed
VACUUM t RETAIN 0 HOURS;
RESTORE TABLE t TO VERSION AS OF 1;
--> error 58030
SELECT * FROM t;
--> id INT | p STRING
--> 2 | 'a%b'
--> 3 | 'a%b'
--> 9 | NULL
