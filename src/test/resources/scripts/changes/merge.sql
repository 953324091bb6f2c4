-- Clauses apply in order, and only the chosen one is evaluated.
CREATE TABLE t (id INT, v INT, s STRUCT<a: INT, b: INT>) TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true');
INSERT INTO t VALUES (1, 0, named_struct('a', 1, 'b', 2)), (2, 5, NULL), (2, 5, NULL), (3, NULL, NULL), (4, 4, NULL), (NULL, 9, NULL);
MERGE INTO t USING (SELECT * FROM VALUES (1, 0), (2, 10), (3, 1), (7, 0), (7, 0), (8, 2) AS x(id, v)) n ON t.id = n.id
WHEN MATCHED AND t.v = 0 THEN UPDATE SET s = named_struct('b', 10, 'a', 20)
WHEN MATCHED AND t.v > 0 THEN UPDATE SET v = n.v / t.v, t.s.b = n.v
WHEN NOT MATCHED AND v = 0 THEN INSERT (id) VALUES (id)
WHEN NOT MATCHED THEN INSERT (id, v) VALUES (id, 10 / v)
WHEN NOT MATCHED BY SOURCE AND id = 4 THEN DELETE
WHEN NOT MATCHED BY SOURCE THEN UPDATE SET v = v + 1;
--> 8 changed
SELECT * FROM t;
--> id INT | v INT | s STRUCT
--> 1 | 0 | (20, 10)
--> 2 | 2 | (NULL, 10)
--> 2 | 2 | (NULL, 10)
--> 3 | NULL | NULL
--> 7 | NULL | NULL
--> 7 | NULL | NULL
--> 8 | 5 | NULL
--> NULL | 10 | NULL
SELECT id, v, s, _change_type FROM table_changes('t', 2, 2);
--> INT | INT | STRUCT | STRING
--> 1 | 0 | (1, 2) | 'update_preimage'
--> 1 | 0 | (20, 10) | 'update_postimage'
--> 2 | 2 | (NULL, 10) | 'update_postimage'
--> 2 | 2 | (NULL, 10) | 'update_postimage'
--> 2 | 5 | NULL | 'update_preimage'
--> 2 | 5 | NULL | 'update_preimage'
--> 4 | 4 | NULL | 'delete'
--> 7 | NULL | NULL | 'insert'
--> 7 | NULL | NULL | 'insert'
--> 8 | 5 | NULL | 'insert'
--> NULL | 10 | NULL | 'update_postimage'
--> NULL | 9 | NULL | 'update_preimage'
-- Two source rows for one target row are an error whatever the clauses' conditions, unless all that happens is a DELETE.
MERGE INTO t USING (SELECT * FROM VALUES (1, 1), (1, 2) AS x(id, v)) n ON t.id = n.id WHEN MATCHED AND n.v = 2 THEN UPDATE SET v = n.v;
--> error 21506
MERGE INTO t USING (SELECT * FROM VALUES (1, 1), (1, 2) AS x(id, v)) n ON t.id = n.id WHEN MATCHED AND n.v > 0 THEN DELETE;
--> error 21506
MERGE INTO t USING (SELECT * FROM VALUES (1, 1), (1, 2) AS x(id, v)) n ON t.id = n.id WHEN MATCHED AND n.v = 2 THEN UPDATE SET v = 3
WHEN NOT MATCHED BY SOURCE AND id = 8 THEN DELETE;
--> error 21506
MERGE INTO t USING (SELECT * FROM VALUES (1, 1), (1, 2) AS x(id, v)) n ON t.id = n.id WHEN NOT MATCHED THEN INSERT (id) VALUES (id);
--> 0 changed
MERGE INTO t USING (SELECT * FROM VALUES (7), (7), (20) AS x(id)) n ON t.id = n.id WHEN MATCHED THEN DELETE;
--> 2 changed
SELECT * FROM t;
--> id INT | v INT | s STRUCT
--> 1 | 0 | (20, 10)
--> 2 | 2 | (NULL, 10)
--> 2 | 2 | (NULL, 10)
--> 3 | NULL | NULL
--> 8 | 5 | NULL
--> NULL | 10 | NULL
-- A condition on the target alone decides what counts as a match.
MERGE INTO t USING (SELECT * FROM VALUES (1), (2) AS x(id)) n ON t.id = n.id AND t.id > 1 WHEN MATCHED THEN UPDATE SET v = -1 WHEN NOT MATCHED THEN INSERT (id) VALUES (id);
--> 3 changed
WITH bounds AS (SELECT 3 AS low, 30 AS high)
MERGE INTO t USING bounds ON id BETWEEN low AND high WHEN MATCHED THEN UPDATE SET v = high;
SELECT * FROM t;
--> id INT | v INT | s STRUCT
--> 1 | 0 | (20, 10)
--> 1 | NULL | NULL
--> 2 | -1 | (NULL, 10)
--> 2 | -1 | (NULL, 10)
--> 3 | 30 | NULL
--> 8 | 30 | NULL
--> NULL | 10 | NULL
MERGE INTO t USING (SELECT 1 AS id) n ON t.id = n.id WHEN MATCHED THEN UPDATE SET *;
--> error 42703
MERGE INTO t USING (SELECT 1 AS id) n ON t.id = n.id WHEN MATCHED THEN UPDATE SET v = id;
--> error 42702
MERGE INTO t USING (SELECT 1 AS id) n ON t.id = n.id WHEN MATCHED THEN UPDATE SET v = 1, v = 2;
--> error 42711
MERGE INTO t USING (SELECT 1 AS id) n ON t.id = n.id WHEN NOT MATCHED THEN INSERT (id) VALUES (t.v);
--> error 42703
MERGE INTO t USING (SELECT 1 AS id) n ON t.id = n.id WHEN NOT MATCHED THEN INSERT (s.a) VALUES (1);
--> error 42000
MERGE INTO t USING (SELECT 1 AS id) n ON t.id = n.id WHEN NOT MATCHED BY SOURCE THEN UPDATE SET v = n.id;
--> error 42703
MERGE INTO t USING (SELECT 1 AS id) n ON t.id = n.id AND rand() > 0.5 WHEN MATCHED THEN DELETE;
--> error HYC00
UPDATE t SET s = NULL, s.a = 1;
--> error 42711
UPDATE t SET v.a = 1;
--> error 42804
UPDATE t SET s = named_struct('a', 1);
--> error 42KD7
UPDATE t SET s = named_struct('x', 1, 'y', 2);
--> error 42KD7
UPDATE t SET v = max(v);
--> error 42803
DELETE FROM t WHERE v;
--> error 42804
MERGE INTO t USING (SELECT 1 AS id WHERE false) n ON t.id = n.id WHEN NOT MATCHED BY SOURCE THEN DELETE;
--> 7 changed
SELECT count(*) FROM t;
--> BIGINT
--> 0
CREATE TABLE u AS SELECT 7 AS id;
MERGE INTO u USING (SELECT * FROM VALUES (7), (7), (20), (20) AS x(id)) n ON u.id = n.id WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT *;
--> 3 changed
SELECT * FROM u;
--> id INT
--> 20
--> 20
