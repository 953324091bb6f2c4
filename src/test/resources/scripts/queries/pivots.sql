-- PIVOT and UNPIVOT.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', 20), (3, 'a', NULL), (4, NULL, 20), (5, 'c', -5) AS t(id, s, n);
SELECT * FROM (SELECT s, id FROM t) PIVOT (sum(id) FOR s IN ('a', 'b' AS bee, 'z', NULL));
--> a BIGINT | bee BIGINT | z BIGINT | null BIGINT
--> 4 | 2 | NULL | 4
SELECT * FROM t PIVOT (count(*) FOR s IN ('a', 'b'));
--> id INT | n INT | a BIGINT | b BIGINT
--> 1 | 10 | 1 | NULL
--> 2 | 20 | NULL | 1
--> 3 | NULL | 1 | NULL
--> 4 | 20 | NULL | NULL
--> 5 | -5 | NULL | NULL
SELECT * FROM t PIVOT (sum(n) AS total, count(*) FOR id IN (1, 3 AS three));
--> s STRING | 1_total BIGINT | 1_count(1) BIGINT | three_total BIGINT | three_count(1) BIGINT
--> 'a' | 10 | 1 | NULL | 1
--> 'b' | NULL | NULL | NULL | NULL
--> 'c' | NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL | NULL
SELECT * FROM t PIVOT (count(n), max(s) FOR id IN (1, 3, 7));
--> 1_count(n) BIGINT | 1_max(s) STRING | 3_count(n) BIGINT | 3_max(s) STRING | 7_count(n) BIGINT | 7_max(s) STRING
--> 1 | 'a' | 0 | 'a' | 0 | NULL
SELECT * FROM t PIVOT (coalesce(sum(n), 0) + 1 FOR id IN (1, 3, 7));
--> s STRING | 1 BIGINT | 3 BIGINT | 7 BIGINT
--> 'a' | 11 | 1 | NULL
--> 'b' | NULL | NULL | NULL
--> 'c' | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL
SELECT * FROM t PIVOT (collect_list(id) FOR s IN ('b')) WHERE n = 20 OR n = 10;
--> n INT | b ARRAY
--> 10 | []
--> 20 | [2]
SELECT * FROM t PIVOT (max(id) FOR (s, n) IN (('a', 10), ('a', NULL), ('b', 20) AS z));
--> {a, 10} INT | {a, null} INT | z INT
--> 1 | 3 | 2
SELECT * FROM t PIVOT (count(DISTINCT n) FILTER (WHERE id > 1) FOR s IN ('a', 'b'));
--> a BIGINT | b BIGINT
--> 0 | 1
SELECT * FROM (SELECT id, date_add(DATE '2024-01-01', id) AS day FROM t) PIVOT (max(id) FOR day IN ('2024-01-02', DATE '2024-01-03'));
--> 2024-01-02 INT | 2024-01-03 INT
--> 1 | 2
SELECT * FROM (SELECT s, id FROM t WHERE false) PIVOT (count(id) FOR s IN ('a'));
--> a BIGINT
--> NULL
SELECT n, a + 1 FROM t PIVOT (sum(id) FOR s IN ('a')) ORDER BY t.n;
--> INT | BIGINT
--> NULL | 4
--> -5 | NULL
--> 10 | 2
--> 20 | NULL
SELECT * FROM t PIVOT (id FOR s IN ('a'));
--> error 42803
SELECT * FROM t PIVOT (sum(id) FOR nope IN ('a'));
--> error 42703
SELECT * FROM t PIVOT (sum(id) FOR s IN (n));
--> error 42703
SELECT * FROM t PIVOT (sum(id) FOR (s, n) IN ('a'));
--> error 42802
SELECT * FROM t UNPIVOT (v FOR k IN (id AS first, N));
--> s STRING | k STRING | v INT
--> 'a' | 'N' | 10
--> 'a' | 'first' | 1
--> 'a' | 'first' | 3
--> 'b' | 'N' | 20
--> 'b' | 'first' | 2
--> 'c' | 'N' | -5
--> 'c' | 'first' | 5
--> NULL | 'N' | 20
--> NULL | 'first' | 4
SELECT * FROM t UNPIVOT INCLUDE NULLS (v FOR k IN (id, n)) WHERE s = 'a';
--> s STRING | k STRING | v INT
--> 'a' | 'id' | 1
--> 'a' | 'id' | 3
--> 'a' | 'n' | 10
--> 'a' | 'n' | NULL
SELECT * FROM (SELECT *, id * 1.5 AS half FROM t WHERE id = 3) UNPIVOT ((v, w) FOR k IN ((id, n), (n, half) AS z, (n, n)));
--> s STRING | k STRING | v INT | w DECIMAL(13,1)
--> 'a' | 'id_n' | 3 | NULL
--> 'a' | 'z' | NULL | 4.5
SELECT p.k, sum(p.v) FROM t UNPIVOT (v FOR k IN (id, n)) AS p GROUP BY ALL;
--> STRING | BIGINT
--> 'id' | 15
--> 'n' | 45
SELECT * FROM t UNPIVOT (v FOR k IN (id, s));
--> error 42804
SELECT * FROM t UNPIVOT ((v, w) FOR k IN ((id, n), (id)));
--> error 42802
SELECT * FROM t UNPIVOT (v FOR k IN (nope));
--> error 42703
