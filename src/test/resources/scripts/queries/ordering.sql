-- ORDER BY, LIMIT and OFFSET.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', 20), (3, 'a', NULL), (4, NULL, 20), (5, 'c', -5) AS t(id, s, n);
CREATE TEMPORARY VIEW d AS SELECT * FROM VALUES (1, array(1, 2), map('k', 1, 'j', NULL), named_struct('x', 1, 'y', 'p')), (2, array(), map(), named_struct('x', 2, 'y', NULL)), (3, NULL, NULL, NULL), (4, array(NULL), map('k', 4), named_struct('x', 2, 'y', 'q')) AS d(id, arr, m, st);
SELECT id FROM t ORDER BY n, id DESC;
--> INT
--> 3
--> 5
--> 1
--> 4
--> 2
SELECT id FROM t ORDER BY n DESC, id;
--> INT
--> 2
--> 4
--> 1
--> 5
--> 3
SELECT id FROM t ORDER BY n NULLS LAST, s DESC NULLS FIRST;
--> INT
--> 5
--> 1
--> 4
--> 2
--> 3
SELECT s, id FROM t ORDER BY 1 DESC, 2;
--> STRING | INT
--> 'c' | 5
--> 'b' | 2
--> 'a' | 1
--> 'a' | 3
--> NULL | 4
SELECT id FROM t ORDER BY 2;
--> error 42703
SELECT id FROM t ORDER BY 0;
--> error 42703
SELECT id FROM t ORDER BY 'x', 1 + 1, 2L, id DESC;
--> INT
--> 5
--> 4
--> 3
--> 2
--> 1
SELECT n, s FROM t ORDER BY ALL DESC;
--> INT | STRING
--> 20 | 'b'
--> 20 | NULL
--> 10 | 'a'
--> -5 | 'c'
--> NULL | 'a'
SELECT -id AS id FROM t ORDER BY id;
--> INT
--> -5
--> -4
--> -3
--> -2
--> -1
SELECT -id AS id FROM t ORDER BY t.id;
--> INT
--> -1
--> -2
--> -3
--> -4
--> -5
SELECT -id AS id FROM t ORDER BY id + coalesce(n, 0) / 10, 1;
--> INT
--> -5
--> -3
--> -4
--> -2
--> -1
SELECT id, id FROM t ORDER BY id DESC;
--> INT | INT
--> 5 | 5
--> 4 | 4
--> 3 | 3
--> 2 | 2
--> 1 | 1
SELECT id AS a, n AS a FROM t ORDER BY a;
--> error 42702
SELECT s FROM t GROUP BY s ORDER BY sum(id) DESC, s;
--> STRING
--> 'c'
--> NULL
--> 'a'
--> 'b'
SELECT count(*) FROM t GROUP BY s ORDER BY s;
--> BIGINT
--> 1
--> 2
--> 1
--> 1
SELECT -id AS id FROM t GROUP BY id ORDER BY id;
--> INT
--> -5
--> -4
--> -3
--> -2
--> -1
SELECT count(*) FROM t GROUP BY id % 2 ORDER BY id % 2;
--> BIGINT
--> 2
--> 3
SELECT s FROM t GROUP BY s ORDER BY id;
--> error 42803
SELECT id FROM t ORDER BY count(*);
--> error 42803
SELECT DISTINCT s FROM t ORDER BY t.s DESC;
--> STRING
--> 'c'
--> 'b'
--> 'a'
--> NULL
SELECT DISTINCT n AS k FROM t ORDER BY -k;
--> INT
--> NULL
--> 20
--> 10
--> -5
SELECT DISTINCT s FROM t ORDER BY id;
--> error 42703
(SELECT s FROM t) ORDER BY id DESC;
--> STRING
--> 'c'
--> NULL
--> 'a'
--> 'b'
--> 'a'
(SELECT id FROM t ORDER BY id LIMIT 3) ORDER BY id DESC;
--> INT
--> 3
--> 2
--> 1
SELECT id FROM t UNION SELECT 9 ORDER BY id DESC;
--> INT
--> 9
--> 5
--> 4
--> 3
--> 2
--> 1
SELECT id FROM t UNION ALL SELECT 9 ORDER BY n;
--> error 42703
SELECT id FROM d ORDER BY arr, id;
--> INT
--> 3
--> 2
--> 4
--> 1
SELECT id FROM d ORDER BY st DESC, id;
--> INT
--> 4
--> 2
--> 1
--> 3
SELECT id FROM d ORDER BY m;
--> error 42804
SELECT x FROM VALUES ('b'), ('B'), ('é'), ('a'), (''), ('😀'), ('～') AS v(x) ORDER BY x;
--> STRING
--> ''
--> 'B'
--> 'a'
--> 'b'
--> 'é'
--> '～'
--> '😀'
SELECT x FROM VALUES (double('NaN')), (1D), (double('Infinity')), (NULL), (-1D) AS v(x) ORDER BY x DESC;
--> DOUBLE
--> NaN
--> Infinity
--> 1
--> -1
--> NULL
SELECT id FROM t ORDER BY id LIMIT 2;
--> INT
--> 1
--> 2
SELECT id FROM t ORDER BY id LIMIT 1 + 1 OFFSET 2 * 2;
--> INT
--> 5
SELECT id FROM t ORDER BY id OFFSET 3;
--> INT
--> 4
--> 5
SELECT id FROM t ORDER BY id LIMIT ALL;
--> INT
--> 1
--> 2
--> 3
--> 4
--> 5
SELECT id FROM t LIMIT 0;
--> INT
SELECT id FROM t ORDER BY id LIMIT length('abc');
--> INT
--> 1
--> 2
--> 3
SELECT id FROM t LIMIT -1;
--> error 42000
SELECT id FROM t LIMIT NULL;
--> error 42000
SELECT id FROM t LIMIT '1';
--> error 42804
SELECT id FROM t LIMIT id;
--> error 42703
SELECT sum(id) FROM (SELECT id FROM t ORDER BY n DESC, id LIMIT 2 OFFSET 1);
--> BIGINT
--> 5
SELECT id FROM (SELECT id FROM t ORDER BY id DESC) LIMIT 1;
--> INT
--> 5
SELECT id FROM (SELECT id FROM t ORDER BY id DESC LIMIT 3) WHERE id < 5 ORDER BY id;
--> INT
--> 3
--> 4
WITH top AS (SELECT id FROM t ORDER BY id DESC) SELECT id FROM top LIMIT 1;
--> INT
--> 5
