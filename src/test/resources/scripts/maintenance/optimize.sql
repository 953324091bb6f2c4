-- OPTIMIZE and REORG keep every row, and leave a version only when they rewrite something.
CREATE TABLE t (id INT, s STRUCT<x: DOUBLE, y: STRING>, tags ARRAY<INT>, p STRING) PARTITIONED BY (p)
TBLPROPERTIES ('delta.enableDeletionVectors' = 'true', 'delta.columnMapping.mode' = 'name', 'delta.appendOnly' = 'false');
INSERT INTO t VALUES (1, named_struct('x', double('NaN'), 'y', 'a'), array(1), 'one'), (2, NULL, NULL, 'two');
INSERT INTO t VALUES (3, NULL, array(), 'one'), (4, named_struct('x', 0.5D, 'y', NULL), NULL, 'two');
OPTIMIZE t WHERE upper(p) LIKE 'O%';
OPTIMIZE t WHERE p = 'one';
--: columns numFiles
DESCRIBE DETAIL t;
--> BIGINT
--> 3
OPTIMIZE t ZORDER BY (p);
--> error 42000
OPTIMIZE t ZORDER BY (idd);
--> error 42703
OPTIMIZE t FULL;
--> error 42809
OPTIMIZE t ZORDER BY (s.x, id);
DELETE FROM t WHERE id = 3;
--> 1 changed
REORG TABLE t WHERE p = 'two' APPLY (PURGE);
REORG TABLE t APPLY (PURGE);
REORG TABLE t APPLY (PURGE);
ALTER TABLE t DROP COLUMN s.y;
REORG TABLE t APPLY (PURGE);
REORG TABLE t APPLY (PURGE);
SELECT * FROM t;
--> id INT | s STRUCT | tags ARRAY | p STRING
--> 1 | (NaN) | [1] | 'one'
--> 2 | NULL | NULL | 'two'
--> 4 | (0.5) | NULL | 'two'
--: columns version, operation
DESCRIBE HISTORY t;
--> BIGINT | STRING
--> 0 | 'CREATE TABLE'
--> 1 | 'WRITE'
--> 2 | 'WRITE'
--> 3 | 'OPTIMIZE'
--> 4 | 'OPTIMIZE'
--> 5 | 'DELETE'
--> 6 | 'REORG'
--> 7 | 'DROP COLUMNS'
--> 8 | 'REORG'
-- A clustered table orders only what is new, unless it is told FULL.
CREATE TABLE c (a INT, b INT) CLUSTER BY (a, b) TBLPROPERTIES ('delta.appendOnly' = 'true');
INSERT INTO c VALUES (1, 2), (NULL, 1);
INSERT INTO c VALUES (3, 0);
OPTIMIZE c;
OPTIMIZE c;
OPTIMIZE c ZORDER BY (a);
--> error 42809
ALTER TABLE c CLUSTER BY (b);
OPTIMIZE c;
OPTIMIZE c FULL;
SELECT * FROM c;
--> a INT | b INT
--> 1 | 2
--> 3 | 0
--> NULL | 1
--: columns version, operation
DESCRIBE HISTORY c;
--> BIGINT | STRING
--> 0 | 'CREATE TABLE'
--> 1 | 'WRITE'
--> 2 | 'WRITE'
--> 3 | 'OPTIMIZE'
--> 4 | 'CLUSTER BY'
--> 5 | 'OPTIMIZE'
