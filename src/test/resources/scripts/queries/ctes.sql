-- Common table expressions, recursive ones too.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', 20), (3, 'a', NULL), (4, NULL, 20), (5, 'c', -5) AS t(id, s, n);
WITH a AS (SELECT id FROM t WHERE id < 3), b(x) AS (SELECT id * 2 FROM a) SELECT * FROM a JOIN b ON id = x;
--> INT | INT
--> 2 | 2
WITH a AS (SELECT id FROM t) SELECT x.id, y.id FROM a x JOIN a y ON x.id = y.id + 3;
--> INT | INT
--> 4 | 1
--> 5 | 2
WITH t AS (SELECT id + 100 AS id FROM t) SELECT max(T.id) FROM t;
--> INT
--> 105
WITH a AS (SELECT 1 AS v) SELECT v, (WITH a AS (SELECT 2 AS v) SELECT v FROM a) FROM a;
--> INT | INT
--> 1 | 2
WITH a AS (SELECT 1 AS v) SELECT * FROM (WITH a AS (SELECT v + 1 AS v FROM a) SELECT v FROM a), a;
--> INT | INT
--> 2 | 1
WITH a AS (WITH b AS (SELECT 1 AS v) SELECT v FROM b) SELECT * FROM b;
--> error 42P01
WITH a AS (SELECT * FROM b), b AS (SELECT 1) SELECT * FROM a;
--> error 42P01
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT * FROM a;
--> error 42711
WITH a(x, y) AS (SELECT 1) SELECT * FROM a;
--> error 42802
WITH a(x, y) AS (SELECT id, id FROM t WHERE id = 1) SELECT x, y FROM a GROUP BY ROLLUP (x, y);
--> INT | INT
--> 1 | 1
--> 1 | NULL
--> NULL | NULL
WITH unused AS (SELECT 1 / 0) SELECT 1;
--> INT
--> 1
WITH r AS (SELECT rand() AS v FROM range(5)) SELECT count(*) FROM r x JOIN r y USING (v);
--> BIGINT
--> 5
WITH a AS (SELECT n FROM t) SELECT id FROM t WHERE n = (SELECT max(n) FROM a) UNION ALL SELECT count(*) FROM a;
--> BIGINT
--> 2
--> 4
--> 5
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 5) SELECT n FROM r ORDER BY n DESC;
--> INT
--> 5
--> 4
--> 3
--> 2
--> 1
WITH RECURSIVE r AS (VALUES (0, 1) UNION ALL SELECT col2, col1 + col2 FROM r WHERE col2 < 20) SELECT col1 FROM r;
--> INT
--> 0
--> 1
--> 1
--> 13
--> 2
--> 3
--> 5
--> 8
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT 2 UNION ALL SELECT n + 2 FROM r WHERE n < 3) SELECT * FROM r;
--> INT
--> 1
--> 2
--> 3
--> 4
WITH RECURSIVE r(id, path) AS (SELECT 1, array(1) UNION ALL SELECT t.id, array_append(path, t.id) FROM r JOIN t ON t.id IN (r.id * 2, r.id * 2 + 1)) SELECT * FROM r;
--> INT | ARRAY
--> 1 | [1]
--> 2 | [1, 2]
--> 3 | [1, 3]
--> 4 | [1, 2, 4]
--> 5 | [1, 2, 5]
WITH RECURSIVE r(n, text) AS (SELECT 1L, 'a' UNION ALL SELECT 2, text || 'b' FROM (SELECT * FROM r) WHERE n < 2) SELECT * FROM r;
--> BIGINT | STRING
--> 1 | 'a'
--> 2 | 'ab'
WITH RECURSIVE r(day) AS (SELECT DATE '2024-02-27' UNION ALL SELECT date_add(day, 1) FROM r WHERE day < DATE '2024-03-01') SELECT a.day FROM r a JOIN r b USING (day);
--> DATE
--> 2024-02-27
--> 2024-02-28
--> 2024-02-29
--> 2024-03-01
WITH RECURSIVE plain AS (SELECT 1 AS v UNION SELECT 1.0), r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r, plain WHERE n <= v) SELECT * FROM r;
--> INT
--> 1
--> 2
WITH RECURSIVE r(n) AS (SELECT 1 WHERE false UNION ALL SELECT n + 1 FROM r) SELECT count(*) FROM r;
--> BIGINT
--> 0
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 100) SELECT count(*) FROM r;
--> BIGINT
--> 100
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 101) SELECT count(*) FROM r;
--> error 42836
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT max(n) FROM r;
--> error 42836
WITH RECURSIVE r(n) MAX RECURSION LEVEL 120 AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 110) SELECT count(*) FROM r;
--> BIGINT
--> 110
WITH RECURSIVE r(n) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 4) SELECT count(*) FROM r;
--> error 42836
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT * FROM r LIMIT 3;
--> INT
--> 1
--> 2
--> 3
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT n * 2 FROM r LIMIT 2 OFFSET 5;
--> INT
--> 12
--> 14
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1L FROM r WHERE n < 3) SELECT * FROM r;
--> error 42804
WITH RECURSIVE r(n) AS (SELECT n FROM r UNION ALL SELECT 1) SELECT * FROM r;
--> error 42000
WITH RECURSIVE r(n) AS (SELECT n + 1 FROM r) SELECT * FROM r;
--> error 42000
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT max(n) + 1 FROM r HAVING max(n) < 3) SELECT * FROM r;
--> error 42000
WITH RECURSIVE r(k) AS (SELECT 1 UNION ALL SELECT id FROM t LEFT JOIN r ON k = id) SELECT * FROM r;
--> error 42000
WITH r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3) SELECT * FROM r;
--> error 42P01
