-- Nested evolution and overwrites on a table with column ids, widening, defaults, vectors and a change feed.
CREATE TABLE t (id INT, p INT, c CHAR(3) DEFAULT 'd', m MAP<STRING, STRUCT<x: INT>>, l ARRAY<STRUCT<x: INT, v: VARCHAR(2)>>) USING DELTA PARTITIONED BY (p) TBLPROPERTIES ('delta.feature.allowColumnDefaults' = 'supported', 'delta.enableTypeWidening' = 'true', 'delta.columnMapping.mode' = 'id', 'delta.enableDeletionVectors' = 'true', 'delta.enableChangeDataFeed' = 'true');
INSERT INTO t (id, p, m, l) VALUES (1, 1, map('k', named_struct('x', 1)), array(named_struct('x', 1, 'v', 'a'), NULL)), (2, 1, NULL, array()), (3, 2, map('n', NULL), NULL);
MERGE WITH SCHEMA EVOLUTION INTO t USING (SELECT * FROM VALUES (1L, map('k', named_struct('y', 'new', 'x', 5000000000L)), array(named_struct('v', 'b', 'z', 1.5, 'x', 2))), (4L, NULL, NULL) AS v(id, m, l)) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *;
--> 2 changed
SELECT * FROM t;
--> id BIGINT | p INT | c STRING | m MAP | l ARRAY
--> 1 | 1 | 'd  ' | {'k': (5000000000, 'new')} | [(2, 'b', 1.5)]
--> 2 | 1 | 'd  ' | NULL | []
--> 3 | 2 | 'd  ' | {'n': NULL} | NULL
--> 4 | NULL | 'd  ' | NULL | NULL
SELECT * EXCEPT (_commit_timestamp) FROM table_changes('t', 2);
--> BIGINT | INT | STRING | MAP | ARRAY | STRING | BIGINT
--> 1 | 1 | 'd  ' | {'k': (1, NULL)} | [(1, 'a', NULL), NULL] | 'update_preimage' | 2
--> 1 | 1 | 'd  ' | {'k': (5000000000, 'new')} | [(2, 'b', 1.5)] | 'update_postimage' | 2
--> 4 | NULL | 'd  ' | NULL | NULL | 'insert' | 2
UPDATE t SET l = array(named_struct('x', 1, 'v', 'abc', 'z', 1.0)) WHERE id = 2;
--> error 22001
ALTER TABLE t ALTER COLUMN p TYPE BIGINT;
INSERT INTO t REPLACE WHERE id <= 2 SELECT 2, 1, 'ab', NULL, NULL;
SELECT * EXCEPT (_commit_timestamp) FROM table_changes('t', 4);
--> BIGINT | BIGINT | STRING | MAP | ARRAY | STRING | BIGINT
--> 1 | 1 | 'd  ' | {'k': (5000000000, 'new')} | [(2, 'b', 1.5)] | 'delete' | 4
--> 2 | 1 | 'ab ' | NULL | NULL | 'insert' | 4
--> 2 | 1 | 'd  ' | NULL | [] | 'delete' | 4
SELECT id FROM t WHERE c = 'ab' AND p = 1;
--> BIGINT
--> 2
ALTER TABLE t RENAME COLUMN m.value.x TO w;
SET spark.sql.sources.partitionOverwriteMode = dynamic;
INSERT OVERWRITE t (id, p) VALUES (7, NULL), (8, 1);
SELECT * FROM t;
--> id BIGINT | p BIGINT | c STRING | m MAP | l ARRAY
--> 3 | 2 | 'd  ' | {'n': NULL} | NULL
--> 7 | NULL | 'd  ' | NULL | NULL
--> 8 | 1 | 'd  ' | NULL | NULL
SELECT id, p, _change_type FROM table_changes('t', 6);
--> BIGINT | BIGINT | STRING
--> 2 | 1 | 'delete'
--> 4 | NULL | 'delete'
--> 7 | NULL | 'insert'
--> 8 | 1 | 'insert'
