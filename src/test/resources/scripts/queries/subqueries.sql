-- Scalar, EXISTS and IN subqueries, correlated and not.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', 20), (3, 'a', NULL), (4, NULL, 20), (5, 'c', -5) AS t(id, s, n);
CREATE TEMPORARY VIEW u AS SELECT * FROM VALUES (1L, 'x', 10), (1L, 'y', NULL), (3L, 'z', 7), (9L, 'w', 20), (NULL, 'v', 1) AS u(id, k, m);
SELECT (SELECT max(m) FROM u), (SELECT m FROM u WHERE false), (SELECT (SELECT 1));
--> INT | INT | INT
--> 20 | NULL | 1
SELECT (SELECT m FROM u);
--> error 21000
SELECT (SELECT 1, 2);
--> error 42802
SELECT id, (SELECT m FROM u WHERE u.id = t.id) FROM t;
--> error 21000
SELECT id, (SELECT m FROM u WHERE u.id = t.id) FROM t WHERE id > 1;
--> INT | INT
--> 2 | NULL
--> 3 | 7
--> 4 | NULL
--> 5 | NULL
SELECT id, (SELECT count(*) FROM u WHERE u.id = t.id), (SELECT count(*) + 1 FROM u WHERE u.id = t.id) FROM t;
--> INT | BIGINT | BIGINT
--> 1 | 2 | 3
--> 2 | 0 | 1
--> 3 | 1 | 2
--> 4 | 0 | 1
--> 5 | 0 | 1
SELECT id, (SELECT coalesce(sum(m), -1) FROM u WHERE u.id = t.id) FROM t;
--> INT | BIGINT
--> 1 | 10
--> 2 | -1
--> 3 | 7
--> 4 | -1
--> 5 | -1
SELECT id, (SELECT count(*) FROM u WHERE u.id = t.id GROUP BY u.id) FROM t;
--> INT | BIGINT
--> 1 | 2
--> 2 | NULL
--> 3 | 1
--> 4 | NULL
--> 5 | NULL
SELECT id, (SELECT count(*) FROM u WHERE u.id = t.id HAVING count(*) <> 1) FROM t;
--> INT | BIGINT
--> 1 | 2
--> 2 | 0
--> 3 | NULL
--> 4 | 0
--> 5 | 0
SELECT id, (SELECT size(collect_list(k)) FROM u WHERE u.id = t.id), (SELECT count_if(m > 0) FROM u WHERE u.id = t.id) FROM t;
--> INT | INT | BIGINT
--> 1 | 2 | 1
--> 2 | 0 | 0
--> 3 | 1 | 1
--> 4 | 0 | 0
--> 5 | 0 | 0
SELECT id, (SELECT count(DISTINCT m) FROM u WHERE u.id < t.id) FROM t;
--> INT | BIGINT
--> 1 | 0
--> 2 | 1
--> 3 | 1
--> 4 | 2
--> 5 | 2
SELECT id, (SELECT x.id FROM t x WHERE x.s = t.s ORDER BY x.id DESC LIMIT 1) FROM t;
--> INT | INT
--> 1 | 3
--> 2 | 2
--> 3 | 3
--> 4 | NULL
--> 5 | 5
SELECT id, (SELECT id + n) FROM t;
--> INT | INT
--> 1 | 11
--> 2 | 22
--> 3 | NULL
--> 4 | 24
--> 5 | 0
SELECT id FROM t WHERE 0 = (SELECT count(*) FROM u WHERE m = n);
--> INT
--> 3
--> 5
SELECT id FROM t WHERE EXISTS (SELECT * FROM u WHERE u.id = t.id);
--> INT
--> 1
--> 3
SELECT id FROM t WHERE NOT EXISTS (SELECT 1 FROM u WHERE m = n) OR id = 1;
--> INT
--> 1
--> 3
--> 5
SELECT id FROM t WHERE EXISTS (SELECT max(m) FROM u WHERE u.id = t.id);
--> INT
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t WHERE EXISTS (SELECT 1 FROM u WHERE u.id = t.id GROUP BY u.id HAVING count(*) > 1);
--> INT
--> 1
SELECT id FROM t WHERE EXISTS (SELECT 1 FROM u WHERE u.id = t.id LIMIT 0);
--> INT
SELECT id FROM t WHERE EXISTS (SELECT 1 FROM (SELECT * FROM u WHERE u.id = t.id) WHERE m > 7);
--> INT
--> 1
SELECT id FROM t WHERE EXISTS (WITH c AS (SELECT * FROM u) SELECT 1 FROM c WHERE c.id = t.id);
--> INT
--> 1
--> 3
SELECT id FROM t WHERE EXISTS (SELECT 1 FROM u WHERE u.id = t.id UNION ALL SELECT 1 FROM u WHERE m = n);
--> INT
--> 1
--> 2
--> 3
--> 4
SELECT id FROM t WHERE id IN (SELECT id FROM u);
--> INT
--> 1
--> 3
SELECT id FROM t WHERE id NOT IN (SELECT id FROM u);
--> INT
SELECT id FROM t WHERE id NOT IN (SELECT id FROM u WHERE id IS NOT NULL);
--> INT
--> 2
--> 4
--> 5
SELECT id FROM t WHERE n NOT IN (SELECT m FROM u WHERE false);
--> INT
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t WHERE n NOT IN (SELECT m FROM u WHERE u.id = t.id);
--> INT
--> 2
--> 4
--> 5
SELECT id FROM t WHERE id IN (SELECT '1' FROM u);
--> INT
--> 1
SELECT id FROM t WHERE id IN (SELECT 2.0 FROM u);
--> INT
--> 2
SELECT id FROM t WHERE s IN (SELECT array(k) FROM u);
--> error 42804
SELECT id FROM t WHERE id IN (SELECT id, m FROM u);
--> error 42802
SELECT id FROM t WHERE (id, n) IN (SELECT id, m FROM u);
--> INT
--> 1
SELECT id FROM t WHERE (id, n) NOT IN (SELECT id, m FROM u);
--> INT
--> 2
--> 4
--> 5
SELECT id FROM t WHERE (id, n) NOT IN (SELECT 3, 4);
--> INT
--> 1
--> 2
--> 4
--> 5
SELECT id FROM t WHERE (id, n) NOT IN (SELECT 9, 4);
--> INT
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t WHERE (id, n) NOT IN (SELECT id, m FROM u WHERE u.m < t.id * 3);
--> INT
--> 1
--> 2
--> 4
--> 5
SELECT id, (id, n) IN ((1, 10), (2, 21)), (id, n) = (2, 20), (id, n) < (3, 4) FROM t WHERE n IS NOT NULL;
--> INT | BOOLEAN | BOOLEAN | BOOLEAN
--> 1 | true | false | true
--> 2 | false | true | true
--> 4 | false | false | false
--> 5 | false | false | false
SELECT id, id IN (SELECT id FROM u WHERE id > 0), EXISTS (SELECT 1 FROM u WHERE m = n) FROM t;
--> INT | BOOLEAN | BOOLEAN
--> 1 | true | true
--> 2 | false | true
--> 3 | true | false
--> 4 | false | true
--> 5 | false | false
SELECT s FROM t GROUP BY s HAVING sum(id) > (SELECT avg(id) FROM u);
--> STRING
--> 'a'
--> 'c'
--> NULL
SELECT s FROM t GROUP BY s HAVING EXISTS (SELECT 1 FROM u WHERE u.id = max(t.id));
--> STRING
--> 'a'
SELECT n FROM t GROUP BY n HAVING n IN (SELECT m FROM u WHERE m = n);
--> INT
--> 10
--> 20
SELECT n, (SELECT count(*) FROM u WHERE m = n) AS c FROM t GROUP BY 1, 2;
--> INT | BIGINT
--> -5 | 0
--> 10 | 1
--> 20 | 1
--> NULL | 0
SELECT sum((SELECT count(*) FROM u WHERE u.id = t.id)), (SELECT 1) FROM t;
--> BIGINT | INT
--> 3 | 1
SELECT id FROM t WHERE EXISTS (SELECT 1 FROM u WHERE u.id = max(t.id));
--> error 42803
SELECT id FROM t WHERE n = (SELECT max(n) FROM t x WHERE x.s = t.s AND x.id IN (SELECT id FROM u WHERE m = x.n));
--> INT
--> 1
SELECT id, CASE WHEN id > 3 THEN (SELECT max(m) FROM u) ELSE 0 END, (SELECT max(m) FROM u) BETWEEN n AND 20 FROM t;
--> INT | INT | BOOLEAN
--> 1 | 0 | true
--> 2 | 0 | true
--> 3 | 0 | NULL
--> 4 | 20 | true
--> 5 | 20 | true
SELECT id FROM t WHERE EXISTS (SELECT 1 FROM (SELECT k, row_number() OVER (ORDER BY k) AS r FROM u WHERE u.id = t.id) WHERE r = 2);
--> INT
--> 1
SELECT id, id IN (SELECT id FROM u), id NOT IN (SELECT id FROM u), n IN (SELECT 10), n NOT IN (SELECT 10) FROM t;
--> INT | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> 1 | true | false | true | false
--> 2 | false | false | false | true
--> 3 | true | false | false | false
--> 4 | false | false | false | true
--> 5 | false | false | false | true
SELECT id, n IN (SELECT m FROM u WHERE u.id = t.id), n NOT IN (SELECT m FROM u WHERE u.id = t.id) FROM t;
--> INT | BOOLEAN | BOOLEAN
--> 1 | true | false
--> 2 | false | true
--> 3 | false | false
--> 4 | false | true
--> 5 | false | true
SELECT id FROM t WHERE (id IN (SELECT id FROM u)) IS NULL;
--> INT
SELECT id FROM t WHERE NOT (id IN (SELECT id FROM u) OR id = 2);
--> INT
SELECT id, CASE WHEN id NOT IN (SELECT id FROM u) THEN 1 ELSE 0 END FROM t;
--> INT | INT
--> 1 | 0
--> 2 | 0
--> 3 | 0
--> 4 | 0
--> 5 | 0
SELECT id, (id, n) IN (SELECT id, m FROM u), (id, n) NOT IN (SELECT id, m FROM u) FROM t;
--> INT | BOOLEAN | BOOLEAN
--> 1 | true | false
--> 2 | false | true
--> 3 | false | false
--> 4 | false | true
--> 5 | false | true
SELECT id FROM t WHERE (id, n) IN (SELECT id, m FROM u WHERE m > t.id);
--> INT
--> 1
-- Refused, as Spark finds the NULL only where its optimizer takes the left side for a constant.
SELECT * FROM range(2) a LEFT JOIN range(2) b ON (a.id IN (SELECT CAST(NULL AS INT))) IS NULL;
--> error HYC00
-- Standard SQL's answer. Spark 4.1 drops the ORDER BY and gives 1.
SELECT (SELECT y FROM VALUES (1), (NULL) AS b(y) WHERE x < 2 ORDER BY y LIMIT 1) FROM VALUES (1) AS a(x);
--> INT
--> NULL
