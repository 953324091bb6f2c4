-- A MERGE adds the columns and fields that its clauses assign, and no others.
CREATE TABLE t (id INT, s STRUCT<a: INT, b: INT>, list ARRAY<STRUCT<x: INT>>, small SMALLINT)
TBLPROPERTIES ('delta.columnMapping.mode' = 'name', 'delta.enableTypeWidening' = 'true');
INSERT INTO t VALUES (1, named_struct('a', 1, 'b', 2), array(named_struct('x', 1)), 1), (2, NULL, NULL, 2), (3, named_struct('a', 3, 'b', 3), array(), 3);
MERGE WITH SCHEMA EVOLUTION INTO t
USING (SELECT id, named_struct('c', 'new', 'a', 10) AS s, array(named_struct('y', 2, 'x', 3)) AS list FROM VALUES (1), (4) AS v(id)) n
ON t.id = n.id WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *;
--> 2 changed
SELECT * FROM t;
--> id INT | s STRUCT | list ARRAY | small SMALLINT
--> 1 | (10, 2, 'new') | [(3, 2)] | 1
--> 2 | NULL | NULL | 2
--> 3 | (3, 3, NULL) | [] | 3
--> 4 | (10, NULL, 'new') | [(3, 2)] | NULL
MERGE WITH SCHEMA EVOLUTION INTO t USING (SELECT 3 AS id, 70000 AS small, 'kept' AS note, 'dropped' AS other, named_struct('a', 7) AS s) n
ON t.id = n.id WHEN MATCHED THEN UPDATE SET small = n.small, note = n.note, s = n.s;
--> 1 changed
SELECT * FROM t;
--> id INT | s STRUCT | list ARRAY | small INT | note STRING
--> 1 | (10, 2, 'new') | [(3, 2)] | 1 | NULL
--> 2 | NULL | NULL | 2 | NULL
--> 3 | (7, NULL, NULL) | [] | 70000 | 'kept'
--> 4 | (10, NULL, 'new') | [(3, 2)] | NULL | NULL
MERGE WITH SCHEMA EVOLUTION INTO t USING (SELECT 3 AS id) n ON t.id = n.id WHEN MATCHED THEN UPDATE SET nowhere = 1;
--> error 42703
-- An INSERT adds columns at the end, and widens types only where the table allows it.
CREATE TABLE u (id INT, s STRUCT<a: INT>);
SET spark.databricks.delta.schema.autoMerge.enabled = true;
INSERT INTO u SELECT 1L, named_struct('z', 1, 'b', 'two'), DATE '2024-01-01' AS day;
INSERT INTO u BY NAME SELECT TIMESTAMP '2024-01-01 10:00:00' AS seen, 2.5 AS id;
INSERT INTO u (id, unknown) VALUES (1, 2);
--> error 42703
INSERT INTO t BY NAME SELECT 5000000000 AS id, 1.5D AS small;
SET spark.databricks.delta.schema.autoMerge.enabled = false;
SELECT * FROM u;
--> id INT | s STRUCT | day DATE | seen TIMESTAMP
--> 1 | (1, 'two') | 2024-01-01 | NULL
--> 2 | NULL | NULL | 2024-01-01T10:00
SELECT id, small FROM t;
--> BIGINT | DOUBLE
--> 1 | 1
--> 2 | 2
--> 3 | 70000
--> 4 | NULL
--> 5000000000 | 1.5
