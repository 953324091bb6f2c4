CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', NULL), (3, 'a', 30), (4, NULL, 10) AS v(id, k, n);

SELECT id, id AS again, 1 AS one FROM t ORDER BY one, n DESC, id LIMIT 3;
--> INT | INT | INT
--> 3 | 3 | 1
--> 1 | 1 | 1
--> 4 | 4 | 1

SELECT k FROM (SELECT * FROM t ORDER BY id DESC LIMIT 3) ORDER BY n LIMIT 2 OFFSET 1;
--> STRING
--> NULL
--> 'a'

SELECT count(*) FROM (SELECT DISTINCT k, k AS again FROM t);
--> BIGINT
--> 3

SELECT count(*) FROM (SELECT max(id) FROM t);
--> BIGINT
--> 1

SELECT 1 AS one FROM t WHERE id > 9 GROUP BY ROLLUP (k);
--> INT

SELECT k, sum(n), grouping(k) FROM t GROUP BY ROLLUP (k);
--> STRING | BIGINT | TINYINT
--> 'a' | 40 | 0
--> 'b' | NULL | 0
--> NULL | 10 | 0
--> NULL | 50 | 1

SELECT collect_list(id) FROM (SELECT id FROM t ORDER BY id DESC);
--> ARRAY
--> [4, 3, 2, 1]

SELECT id FROM t WHERE (k, n) NOT IN (SELECT k, n FROM t WHERE id = 1);
--> INT
--> 2
--> 3

SELECT id FROM t WHERE (k, n) NOT IN (SELECT k, n FROM t WHERE id = 2);
--> INT
--> 1
--> 3

SELECT id, m FROM t LEFT JOIN LATERAL (SELECT max(n) AS m FROM t i WHERE i.k = t.k) ON m > 10 OR id = 2;
--> INT | INT
--> 1 | 30
--> 2 | NULL
--> 3 | 30
--> 4 | NULL

SELECT a.id, b.id FROM t a FULL JOIN t b ON a.n < b.n AND a.k = b.k;
--> INT | INT
--> 1 | 3
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
--> NULL | 1
--> NULL | 2
--> NULL | 4

SELECT a.id FROM t a LEFT ANTI JOIN t b ON a.n = b.n AND a.id <> b.id;
--> INT
--> 2
--> 3

SELECT n FROM t INTERSECT ALL SELECT n FROM t WHERE id > 1 EXCEPT SELECT 30;
--> INT
--> 10
--> NULL

SELECT id, p, e FROM t LATERAL VIEW OUTER posexplode(CASE WHEN id < 3 THEN sequence(1, id) END) AS p, e;
--> INT | INT | INT
--> 1 | 0 | 1
--> 2 | 0 | 1
--> 2 | 1 | 2
--> 3 | NULL | NULL
--> 4 | NULL | NULL

SELECT (SELECT id FROM t);
--> error 21000

SELECT count(*) FROM range(1000) WHERE (id + rand()) BETWEEN id + 0.5 AND id + 0.5;
--> BIGINT
--> 0

SELECT id FROM range(9223372036854775805, 9223372036854775807);
--> BIGINT
--> 9223372036854775805
--> 9223372036854775806

SELECT CASE WHEN id > 1 THEN 6 DIV (id - 1) END FROM t;
--> BIGINT
--> 2
--> 3
--> 6
--> NULL

SELECT id FROM t WHERE id <> 1 AND 6 DIV (id - 1) = 3;
--> INT
--> 3

SELECT id FROM t WHERE id = 1 OR 6 DIV (id - 1) = 3;
--> INT
--> 1
--> 3

SELECT id <> 1 AND 6 DIV (id - 1) = 3 FROM t;
--> BOOLEAN
--> false
--> false
--> false
--> true

SELECT sum(x) FROM VALUES (9223372036854775807), (1) AS v(x);
--> error 22003

SELECT count(DISTINCT x) FROM VALUES (0.0D), (-0.0D), (double('NaN')), (double('NaN')) AS v(x);
--> BIGINT
--> 2
