-- Spark has no BY NAME RECURSIVE. The answers are model-labelled, after a DataFrame's append.
CREATE TABLE t (id INT, s STRUCT<x: BIGINT, y: BIGINT>, a ARRAY<STRUCT<x: BIGINT, y: BIGINT>>, m MAP<STRING, ARRAY<STRUCT<x: BIGINT, y: BIGINT>>>);
INSERT INTO t BY NAME RECURSIVE SELECT map('k', array(p)) AS m, array(p) AS a, p AS s, 1 AS id FROM (SELECT struct(2 AS Y, 1 AS x) AS p);
INSERT INTO t BY NAME RECURSIVE SELECT 2 AS id, struct(2 AS y) AS s;
SELECT id, s.x, s.y, a[0].x, m['k'][0].x FROM t;
--> INT | BIGINT | BIGINT | BIGINT | BIGINT
--> 1 | 1 | 2 | 1 | 1
--> 2 | NULL | 2 | NULL | NULL
INSERT INTO t BY NAME RECURSIVE SELECT array(struct(3 AS z, 1 AS x)) AS a;
--> error 42KD7
INSERT WITH SCHEMA EVOLUTION INTO t BY NAME RECURSIVE REPLACE WHERE id = 2 SELECT array(struct(3 AS z, 1 AS x)) AS a, 2 AS id;
SELECT id, a[0].x, a[0].y, a[0].z FROM t;
--> INT | BIGINT | BIGINT | INT
--> 1 | 1 | 2 | NULL
--> 2 | 1 | NULL | 3
