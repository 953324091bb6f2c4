-- Every kind of join.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', 20), (3, 'a', NULL), (4, NULL, 20), (5, 'c', -5) AS t(id, s, n);
CREATE TEMPORARY VIEW u AS SELECT * FROM VALUES (1L, 'x', 10), (1L, 'y', NULL), (3L, 'z', 7), (9L, 'w', 20), (NULL, 'v', 1) AS u(id, k, m);
SELECT t.id, k FROM t JOIN u ON t.id = u.id;
--> INT | STRING
--> 1 | 'x'
--> 1 | 'y'
--> 3 | 'z'
SELECT t.id, k FROM t LEFT JOIN u ON t.id = u.id AND m > 7;
--> INT | STRING
--> 1 | 'x'
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
--> 5 | NULL
SELECT t.id, k FROM t RIGHT JOIN u ON t.id = u.id AND n > 7;
--> INT | STRING
--> 1 | 'x'
--> 1 | 'y'
--> NULL | 'v'
--> NULL | 'w'
--> NULL | 'z'
SELECT t.id, k FROM t FULL JOIN u ON t.id = u.id;
--> INT | STRING
--> 1 | 'x'
--> 1 | 'y'
--> 2 | NULL
--> 3 | 'z'
--> 4 | NULL
--> 5 | NULL
--> NULL | 'v'
--> NULL | 'w'
SELECT t.id, k FROM t FULL JOIN u ON t.id > u.id + 3 OR n = m;
--> INT | STRING
--> 1 | 'x'
--> 2 | 'w'
--> 3 | NULL
--> 4 | 'w'
--> 5 | 'x'
--> 5 | 'y'
--> NULL | 'v'
--> NULL | 'z'
SELECT t.id, k FROM t FULL JOIN u ON false;
--> INT | STRING
--> 1 | NULL
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
--> 5 | NULL
--> NULL | 'v'
--> NULL | 'w'
--> NULL | 'x'
--> NULL | 'y'
--> NULL | 'z'
SELECT t.id, k FROM t JOIN u ON n <=> m;
--> INT | STRING
--> 1 | 'x'
--> 2 | 'w'
--> 3 | 'y'
--> 4 | 'w'
SELECT count(*) FROM t CROSS JOIN u, t AS again;
--> BIGINT
--> 125
SELECT count(*) FROM t JOIN u;
--> BIGINT
--> 25
SELECT count(*) FROM t LEFT JOIN u;
--> BIGINT
--> 25
SELECT * FROM t LEFT SEMI JOIN u ON t.id = u.id;
--> id INT | s STRING | n INT
--> 1 | 'a' | 10
--> 3 | 'a' | NULL
SELECT * FROM t LEFT ANTI JOIN u ON t.id = u.id;
--> id INT | s STRING | n INT
--> 2 | 'b' | 20
--> 4 | NULL | 20
--> 5 | 'c' | -5
SELECT * FROM t ANTI JOIN u ON n < m;
--> id INT | s STRING | n INT
--> 2 | 'b' | 20
--> 3 | 'a' | NULL
--> 4 | NULL | 20
SELECT id FROM t SEMI JOIN u ON t.id = u.id AND (m IS NULL OR n IS NULL);
--> INT
--> 1
--> 3
SELECT k FROM t SEMI JOIN u ON t.id = u.id;
--> error 42703
SELECT * FROM t JOIN u USING (id);
--> id INT | s STRING | n INT | k STRING | m INT
--> 1 | 'a' | 10 | 'x' | 10
--> 1 | 'a' | 10 | 'y' | NULL
--> 3 | 'a' | NULL | 'z' | 7
SELECT * FROM t LEFT JOIN u USING (ID);
--> id INT | s STRING | n INT | k STRING | m INT
--> 1 | 'a' | 10 | 'x' | 10
--> 1 | 'a' | 10 | 'y' | NULL
--> 2 | 'b' | 20 | NULL | NULL
--> 3 | 'a' | NULL | 'z' | 7
--> 4 | NULL | 20 | NULL | NULL
--> 5 | 'c' | -5 | NULL | NULL
SELECT * FROM t RIGHT JOIN u USING (id);
--> id BIGINT | s STRING | n INT | k STRING | m INT
--> 1 | 'a' | 10 | 'x' | 10
--> 1 | 'a' | 10 | 'y' | NULL
--> 3 | 'a' | NULL | 'z' | 7
--> 9 | NULL | NULL | 'w' | 20
--> NULL | NULL | NULL | 'v' | 1
SELECT * FROM t FULL JOIN u USING (id);
--> id BIGINT | s STRING | n INT | k STRING | m INT
--> 1 | 'a' | 10 | 'x' | 10
--> 1 | 'a' | 10 | 'y' | NULL
--> 2 | 'b' | 20 | NULL | NULL
--> 3 | 'a' | NULL | 'z' | 7
--> 4 | NULL | 20 | NULL | NULL
--> 5 | 'c' | -5 | NULL | NULL
--> 9 | NULL | NULL | 'w' | 20
--> NULL | NULL | NULL | 'v' | 1
SELECT id, t.id, u.id FROM t FULL JOIN u USING (id);
--> BIGINT | INT | BIGINT
--> 1 | 1 | 1
--> 1 | 1 | 1
--> 2 | 2 | NULL
--> 3 | 3 | 3
--> 4 | 4 | NULL
--> 5 | 5 | NULL
--> 9 | NULL | 9
--> NULL | NULL | NULL
SELECT id, t.id, u.id FROM t LEFT JOIN u USING (id) WHERE u.id IS NULL;
--> INT | INT | BIGINT
--> 2 | 2 | NULL
--> 4 | 4 | NULL
--> 5 | 5 | NULL
SELECT u.*, t.* FROM t JOIN u USING (id);
--> BIGINT | STRING | INT | INT | STRING | INT
--> 1 | 'x' | 10 | 1 | 'a' | 10
--> 1 | 'y' | NULL | 1 | 'a' | 10
--> 3 | 'z' | 7 | 3 | 'a' | NULL
SELECT * FROM (SELECT s, id FROM t) a SEMI JOIN u USING (id);
--> id INT | s STRING
--> 1 | 'a'
--> 3 | 'a'
SELECT * FROM (SELECT s, id FROM t) a ANTI JOIN u USING (id);
--> id INT | s STRING
--> 2 | 'b'
--> 4 | NULL
--> 5 | 'c'
SELECT * FROM t a JOIN t b USING (s, id) JOIN u USING (id);
--> id INT | s STRING | n INT | n INT | k STRING | m INT
--> 1 | 'a' | 10 | 10 | 'x' | 10
--> 1 | 'a' | 10 | 10 | 'y' | NULL
--> 3 | 'a' | NULL | NULL | 'z' | 7
SELECT id, a.id, b.id, u.id FROM t a FULL JOIN u USING (id) FULL JOIN (SELECT 9 AS id) b USING (id);
--> BIGINT | INT | INT | BIGINT
--> 1 | 1 | NULL | 1
--> 1 | 1 | NULL | 1
--> 2 | 2 | NULL | NULL
--> 3 | 3 | NULL | 3
--> 4 | 4 | NULL | NULL
--> 5 | 5 | NULL | NULL
--> 9 | NULL | 9 | 9
--> NULL | NULL | NULL | NULL
SELECT id, count(u.id) FROM t LEFT JOIN u USING (id) GROUP BY id ORDER BY t.id;
--> INT | BIGINT
--> 1 | 2
--> 2 | 0
--> 3 | 1
--> 4 | 0
--> 5 | 0
SELECT * FROM t JOIN u USING (s);
--> error 42703
SELECT * FROM t NATURAL JOIN u;
--> id INT | s STRING | n INT | k STRING | m INT
--> 1 | 'a' | 10 | 'x' | 10
--> 1 | 'a' | 10 | 'y' | NULL
--> 3 | 'a' | NULL | 'z' | 7
SELECT * FROM t NATURAL FULL JOIN (SELECT m AS n, id FROM u);
--> id BIGINT | n INT | s STRING
--> 1 | 10 | 'a'
--> 1 | NULL | NULL
--> 2 | 20 | 'b'
--> 3 | 7 | NULL
--> 3 | NULL | 'a'
--> 4 | 20 | NULL
--> 5 | -5 | 'c'
--> 9 | 20 | NULL
--> NULL | 1 | NULL
SELECT count(*) FROM t NATURAL JOIN (SELECT 1 AS other);
--> BIGINT
--> 5
SELECT j.k, j.s FROM (t JOIN u USING (id)) j;
--> STRING | STRING
--> 'x' | 'a'
--> 'y' | 'a'
--> 'z' | 'a'
SELECT a.id, b.id, k FROM t a LEFT JOIN (t b JOIN u ON b.id = u.id) ON a.id = b.id;
--> INT | INT | STRING
--> 1 | 1 | 'x'
--> 1 | 1 | 'y'
--> 2 | NULL | NULL
--> 3 | 3 | 'z'
--> 4 | NULL | NULL
--> 5 | NULL | NULL
SELECT a.id, k FROM t a, t b JOIN u ON a.id = u.id WHERE b.id = 1;
--> INT | STRING
--> 1 | 'x'
--> 1 | 'y'
--> 3 | 'z'
SELECT t.id, one FROM t LEFT JOIN (SELECT id, 1 AS one FROM u) x ON t.id = x.id;
--> INT | INT
--> 1 | 1
--> 1 | 1
--> 2 | NULL
--> 3 | 1
--> 4 | NULL
--> 5 | NULL
SELECT id FROM t JOIN (VALUES ('1'), ('3')) v(text) ON id = text;
--> INT
--> 1
--> 3
SELECT t.id, k FROM t JOIN u ON t.id = u.id AND m IN (SELECT n FROM t);
--> INT | STRING
--> 1 | 'x'
SELECT t.id, k FROM t LEFT JOIN u ON t.id = u.id AND m IN (SELECT n FROM t);
--> INT | STRING
--> 1 | 'x'
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
--> 5 | NULL
SELECT t.id, k FROM t LEFT JOIN u ON t.id = u.id AND EXISTS (SELECT 1 FROM u x WHERE x.m = t.n);
--> INT | STRING
--> 1 | 'x'
--> 1 | 'y'
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
--> 5 | NULL
SELECT t.id, k FROM t FULL JOIN u ON t.id = u.id AND m > (SELECT min(m) FROM u);
--> INT | STRING
--> 1 | 'x'
--> 2 | NULL
--> 3 | 'z'
--> 4 | NULL
--> 5 | NULL
--> NULL | 'v'
--> NULL | 'w'
--> NULL | 'y'
SELECT id, twice FROM t, LATERAL (SELECT id * 2 AS twice);
--> INT | INT
--> 1 | 2
--> 2 | 4
--> 3 | 6
--> 4 | 8
--> 5 | 10
SELECT t.id, k FROM t, LATERAL (SELECT k FROM u WHERE m = n ORDER BY k DESC LIMIT 1);
--> INT | STRING
--> 1 | 'x'
--> 2 | 'w'
--> 4 | 'w'
SELECT t.id, c FROM t JOIN LATERAL (SELECT count(*) AS c FROM u WHERE u.id = t.id) ON c < 2;
--> INT | BIGINT
--> 2 | 0
--> 3 | 1
--> 4 | 0
--> 5 | 0
SELECT t.id, x.copy FROM t LEFT JOIN LATERAL (SELECT t.id AS copy FROM u WHERE u.id = t.id) x;
--> INT | INT
--> 1 | 1
--> 1 | 1
--> 2 | NULL
--> 3 | 3
--> 4 | NULL
--> 5 | NULL
SELECT t.id, k FROM t LEFT JOIN LATERAL (SELECT k, m FROM u WHERE u.id = t.id) x ON m > 7;
--> INT | STRING
--> 1 | 'x'
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
--> 5 | NULL
SELECT t.id, k FROM t LEFT JOIN LATERAL (SELECT k, m FROM u WHERE u.id = t.id) x ON m = n OR k = 'z';
--> INT | STRING
--> 1 | 'x'
--> 2 | NULL
--> 3 | 'z'
--> 4 | NULL
--> 5 | NULL
SELECT * FROM t, LATERAL (SELECT t.*) WHERE t.id = 1;
--> id INT | s STRING | n INT | id INT | s STRING | n INT
--> 1 | 'a' | 10 | 1 | 'a' | 10
SELECT a, b FROM t, LATERAL (SELECT id + 1 AS a), LATERAL (SELECT a + id AS b);
--> INT | INT
--> 2 | 3
--> 3 | 5
--> 4 | 7
--> 5 | 9
--> 6 | 11
SELECT id, v FROM t, LATERAL (SELECT id AS v UNION ALL SELECT n) WHERE id < 3;
--> INT | INT
--> 1 | 1
--> 1 | 10
--> 2 | 2
--> 2 | 20
SELECT id FROM t, (SELECT id * 2 AS twice);
--> error 42703
SELECT * FROM t RIGHT JOIN LATERAL (SELECT id AS a) x;
--> error 42000
SELECT * FROM t JOIN u ON n;
--> error 42804
SELECT * FROM t JOIN u ON sum(n) > 1;
--> error 42803
