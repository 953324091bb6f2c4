-- How names, stars and lateral aliases are resolved.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', 20), (3, 'a', NULL), (4, NULL, 20), (5, 'c', -5) AS t(id, s, n);
CREATE TEMPORARY VIEW u AS SELECT * FROM VALUES (1L, 'x', 10), (1L, 'y', NULL), (3L, 'z', 7), (9L, 'w', 20), (NULL, 'v', 1) AS u(id, k, m);
CREATE TEMPORARY VIEW d AS SELECT * FROM VALUES (1, array(1, 2), map('k', 1, 'j', NULL), named_struct('x', 1, 'y', 'p')), (2, array(), map(), named_struct('x', 2, 'y', NULL)), (3, NULL, NULL, NULL), (4, array(NULL), map('k', 4), named_struct('x', 2, 'y', 'q')) AS d(id, arr, m, st);
SELECT ID, T.id, t.Id FROM t WHERE S = 'b';
--> INT | INT | INT
--> 2 | 2 | 2
SELECT t.id FROM t AS x;
--> error 42703
SELECT t FROM t;
--> error 42703
SELECT id FROM t, u;
--> error 42702
SELECT id FROM (SELECT id, id FROM t) WHERE id < 3;
--> INT
--> 1
--> 2
SELECT id FROM (SELECT id, n AS id FROM t);
--> error 42702
SELECT b FROM (SELECT id, s FROM t) x(a, b) WHERE a = 2;
--> STRING
--> 'b'
SELECT id FROM (SELECT id, s FROM t) x(a, b);
--> error 42703
SELECT * FROM (SELECT 1 AS a, 2 AS b) x(c);
--> error 42802
SELECT `a.b`, x.`a.b`, `a b`, `é` FROM (SELECT 1 AS `a.b`, 2 AS `a b`, 3 AS `É`) x;
--> INT | INT | INT | INT
--> 1 | 1 | 2 | 3
SELECT st.x, d.st.y, m.k, m['j'], st['x'] FROM d;
--> INT | STRING | INT | INT | INT
--> 1 | 'p' | 1 | NULL | 1
--> 2 | 'q' | 4 | NULL | 2
--> 2 | NULL | NULL | NULL | 2
--> NULL | NULL | NULL | NULL | NULL
SELECT st.x FROM (SELECT named_struct('x', 1) AS st, 2 AS x) st;
--> INT
--> 2
SELECT st.z FROM d;
--> error 42703
SELECT id.x FROM d;
--> error 42804
SELECT array(st, st).x, array(st)[0].y FROM d;
--> ARRAY | STRING
--> [1, 1] | 'p'
--> [2, 2] | 'q'
--> [2, 2] | NULL
--> [NULL, NULL] | NULL
SELECT q.a FROM (SELECT named_struct('a', 1, 'A', 2) AS q);
--> error 42702
SELECT current_date FROM (SELECT 1 AS current_date);
--> INT
--> 1
SELECT current_date = current_date(), current_timestamp = now();
--> BOOLEAN | BOOLEAN
--> true | true
SELECT DATE 'epoch', DATE 'today' = current_date, DATE 'tomorrow' > DATE 'yesterday', TIMESTAMP '2024-02-29';
--> DATE | BOOLEAN | BOOLEAN | TIMESTAMP
--> 1970-01-01 | true | true | 2024-02-29T00:00
SELECT DATE '2023-02-29';
--> error 42601
SELECT TIMESTAMP_NTZ '2024-01-01 00:00:00+02:00';
--> TIMESTAMP_NTZ
--> 2024-01-01T00:00
SELECT *, t.*, id FROM t WHERE id = 1;
--> INT | STRING | INT | INT | STRING | INT | INT
--> 1 | 'a' | 10 | 1 | 'a' | 10 | 1
SELECT st.* FROM d;
--> INT | STRING
--> 1 | 'p'
--> 2 | 'q'
--> 2 | NULL
--> NULL | NULL
SELECT d.st.*, id FROM d WHERE id = 1;
--> INT | STRING | INT
--> 1 | 'p' | 1
SELECT x.* FROM t;
--> error 42704
SELECT id.* FROM t;
--> error 42804
SELECT * EXCEPT (s) FROM t WHERE id = 1;
--> INT | INT
--> 1 | 10
SELECT t.* EXCEPT (N, id), u.* EXCEPT (id) FROM t JOIN u ON t.id = u.id;
--> STRING | STRING | INT
--> 'a' | 'x' | 10
--> 'a' | 'y' | NULL
--> 'a' | 'z' | 7
SELECT * EXCEPT (u.id) FROM t JOIN u ON t.id = u.id;
--> INT | STRING | INT | STRING | INT
--> 1 | 'a' | 10 | 'x' | 10
--> 1 | 'a' | 10 | 'y' | NULL
--> 3 | 'a' | NULL | 'z' | 7
SELECT * EXCEPT (id) FROM t JOIN u ON t.id = u.id;
--> error 42702
SELECT * EXCEPT (st.x, arr, m) FROM d;
--> INT | STRUCT
--> 1 | ('p')
--> 2 | (NULL)
--> 3 | (NULL)
--> 4 | ('q')
SELECT st.* EXCEPT (x) FROM d;
--> STRING
--> 'p'
--> 'q'
--> NULL
--> NULL
SELECT * EXCEPT (nope) FROM t;
--> error 42703
SELECT * EXCEPT (s, s) FROM t;
--> error 42702
SELECT struct(*), concat_ws('-', *) FROM (SELECT s, 'z' AS z FROM t WHERE id < 3);
--> STRUCT | STRING
--> ('a', 'z') | 'a-z'
--> ('b', 'z') | 'b-z'
SELECT count(*), count(DISTINCT *), count(id, n) FROM t;
--> BIGINT | BIGINT | BIGINT
--> 5 | 3 | 4
SELECT * FROM (SELECT q.* FROM (SELECT struct(id, id + 1, st.x, 1 AS z, m['k'], ID) AS q FROM d WHERE id = 1));
--> id INT | col2 INT | x INT | z INT | k INT | ID INT
--> 1 | 2 | 1 | 1 | 1 | 1
SELECT id + 1 AS a, a * 2 AS b, a + b AS c FROM t;
--> INT | INT | INT
--> 2 | 4 | 6
--> 3 | 6 | 9
--> 4 | 8 | 12
--> 5 | 10 | 15
--> 6 | 12 | 18
SELECT id + 10 AS id, id + 1 AS next FROM t;
--> INT | INT
--> 11 | 2
--> 12 | 3
--> 13 | 4
--> 14 | 5
--> 15 | 6
SELECT a + 1, id AS a FROM t;
--> error 42703
SELECT id AS a, id + 1 AS a, a FROM t;
--> error 42702
SELECT id AS a FROM t WHERE a = 1;
--> error 42703
SELECT named_struct('f', id) AS q, q.f + 1 FROM t WHERE id = 2;
--> STRUCT | INT
--> (2) | 3
SELECT bool_and(same) FROM (SELECT rand() AS r, r AS again, r = again AS same FROM range(100));
--> BOOLEAN
--> true
SELECT s, sum(n) AS total, total / count(*) AS mean, mean + 1 FROM t GROUP BY s;
--> STRING | BIGINT | DOUBLE | DOUBLE
--> 'a' | 10 | 5 | 6
--> 'b' | 20 | 20 | 21
--> 'c' | -5 | -5 | -4
--> NULL | 20 | 20 | 21
SELECT sum(id) AS a, rank() OVER (ORDER BY sum(id)) AS r, r + a FROM t GROUP BY s;
--> BIGINT | INT | BIGINT
--> 2 | 1 | 3
--> 4 | 2 | 6
--> 4 | 2 | 6
--> 5 | 4 | 9
SELECT transform(arr, id -> id + 1), transform(arr, v -> v + id), filter(arr, (v, i) -> i > 0) FROM d;
--> ARRAY | ARRAY | ARRAY
--> NULL | NULL | NULL
--> [2, 3] | [2, 3] | [2]
--> [NULL] | [NULL] | []
--> [] | [] | []
SELECT transform(array(array(1, 2), array(3)), a -> transform(a, b -> b + size(a)));
--> ARRAY
--> [[3, 4], [4]]
SELECT transform(array(array(1, 2)), x -> transform(x, x -> x * 2));
--> ARRAY
--> [[2, 4]]
SELECT transform(array(st), z -> z.x), aggregate(arr, 0, (sum, v) -> sum + v * id) FROM d;
--> ARRAY | INT
--> [1] | 3
--> [2] | 0
--> [2] | NULL
--> [NULL] | NULL
SELECT transform(arr, (a, a) -> a) FROM d;
--> error 42000
SELECT transform(array(1, 2), v -> v + sum(id)) FROM t;
--> ARRAY
--> [16, 17]
SELECT id FROM t WHERE n;
--> error 42804
SELECT id FROM t WHERE 'true';
--> error 42804
SELECT /*+ BROADCAST(u), REPARTITION(3) */ count(*) FROM t JOIN u USING (id);
--> BIGINT
--> 3
