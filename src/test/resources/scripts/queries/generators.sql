-- Generators in select lists, in FROM and in LATERAL VIEW; and range.
CREATE TEMPORARY VIEW d AS SELECT * FROM VALUES (1, array(1, 2), map('k', 1, 'j', NULL), named_struct('x', 1, 'y', 'p')), (2, array(), map(), named_struct('x', 2, 'y', NULL)), (3, NULL, NULL, NULL), (4, array(NULL), map('k', 4), named_struct('x', 2, 'y', 'q')) AS d(id, arr, m, st);
SELECT id, explode(arr) FROM d;
--> INT | INT
--> 1 | 1
--> 1 | 2
--> 4 | NULL
SELECT id, explode_outer(arr) AS v FROM d;
--> INT | INT
--> 1 | 1
--> 1 | 2
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
SELECT id, posexplode(arr) FROM d;
--> INT | INT | INT
--> 1 | 0 | 1
--> 1 | 1 | 2
--> 4 | 0 | NULL
SELECT id, posexplode_outer(arr) AS (p, v) FROM d;
--> INT | INT | INT
--> 1 | 0 | 1
--> 1 | 1 | 2
--> 2 | NULL | NULL
--> 3 | NULL | NULL
--> 4 | 0 | NULL
SELECT id, explode(m) FROM d;
--> INT | STRING | INT
--> 1 | 'j' | NULL
--> 1 | 'k' | 1
--> 4 | 'k' | 4
SELECT id, posexplode_outer(m) FROM d;
--> INT | INT | STRING | INT
--> 1 | 0 | 'k' | 1
--> 1 | 1 | 'j' | NULL
--> 2 | NULL | NULL | NULL
--> 3 | NULL | NULL | NULL
--> 4 | 0 | 'k' | 4
SELECT id, inline(array(st, NULL)) FROM d WHERE id < 3;
--> INT | INT | STRING
--> 1 | 1 | 'p'
--> 1 | NULL | NULL
--> 2 | 2 | NULL
--> 2 | NULL | NULL
SELECT id, inline_outer(filter(array(st), v -> v.x = 1)) AS (a, b) FROM d;
--> INT | INT | STRING
--> 1 | 1 | 'p'
--> 2 | NULL | NULL
--> 3 | NULL | NULL
--> 4 | NULL | NULL
SELECT explode(array(st)) FROM d;
--> STRUCT
--> (1, 'p')
--> (2, 'q')
--> (2, NULL)
--> NULL
SELECT explode(array(array(1), array()));
--> ARRAY
--> [1]
--> []
SELECT stack(2, 1, 'a', 2);
--> INT | STRING
--> 1 | 'a'
--> 2 | NULL
SELECT id, stack(3, id, id * 2, NULL) AS v FROM d WHERE id = 2;
--> INT | INT
--> 2 | 2
--> 2 | 4
--> 2 | NULL
SELECT stack(2, 1, 'a');
--> error 42804
SELECT stack(0, 1);
--> error 42000
SELECT explode(arr), explode(m) FROM d;
--> INT | STRING | INT
--> 1 | 'j' | NULL
--> 1 | 'k' | 1
--> 2 | 'j' | NULL
--> 2 | 'k' | 1
--> NULL | 'k' | 4
SELECT explode(arr) AS v, v + id FROM d;
--> INT | INT
--> 1 | 2
--> 2 | 3
--> NULL | NULL
SELECT explode(arr) AS v, count(*) OVER () FROM d;
--> INT | BIGINT
--> 1 | 3
--> 2 | 3
--> NULL | 3
SELECT explode(collect_list(id)), count(*) FROM d;
--> INT | BIGINT
--> 1 | 4
--> 2 | 4
--> 3 | 4
--> 4 | 4
SELECT DISTINCT explode(array(1, 1, id)) AS v FROM d ORDER BY v DESC LIMIT 3;
--> INT
--> 4
--> 3
--> 2
SELECT explode(arr) AS v FROM d ORDER BY id DESC, v;
--> INT
--> NULL
--> 1
--> 2
SELECT explode(arr) + 1 FROM d;
--> error 42000
SELECT explode(explode(array(arr))) FROM d;
--> error 42000
SELECT explode(id) FROM d;
--> error 42804
SELECT explode(NULL);
--> error 42804
SELECT explode(m) AS v FROM d;
--> error 42802
SELECT id AS (a, b) FROM d;
--> error 42000
SELECT id FROM d WHERE explode(arr) = 1;
--> error 42000
SELECT id, x.v FROM d LATERAL VIEW explode(arr) x AS v;
--> INT | INT
--> 1 | 1
--> 1 | 2
--> 4 | NULL
SELECT id, col FROM d LATERAL VIEW OUTER explode(arr) x;
--> INT | INT
--> 1 | 1
--> 1 | 2
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
SELECT id, k, v FROM d LATERAL VIEW explode(m) x AS k, v WHERE v IS NOT NULL;
--> INT | STRING | INT
--> 1 | 'k' | 1
--> 4 | 'k' | 4
SELECT a, p, b FROM d LATERAL VIEW explode(arr) x AS a LATERAL VIEW posexplode(sequence(1, a)) y AS p, b;
--> INT | INT | INT
--> 1 | 0 | 1
--> 2 | 0 | 1
--> 2 | 1 | 2
SELECT v, count(*) FROM d LATERAL VIEW OUTER explode(arr) x AS v GROUP BY v;
--> INT | BIGINT
--> 1 | 1
--> 2 | 1
--> NULL | 3
SELECT * FROM (SELECT 1 AS one) LATERAL VIEW inline(array(struct(2 AS a, 'b'))) x;
--> one INT | a INT | col2 STRING
--> 1 | 2 | 'b'
SELECT v LATERAL VIEW explode(array(1, 2)) x AS v;
--> INT
--> 1
--> 2
SELECT id FROM d LATERAL VIEW upper('a') x AS v;
--> error 42883
SELECT * FROM explode(array(1, 2));
--> col INT
--> 1
--> 2
SELECT * FROM posexplode(map('a', 1)) AS x(p, k, v);
--> p INT | k STRING | v INT
--> 0 | 'a' | 1
SELECT * FROM explode(collection => array('a'));
--> col STRING
--> 'a'
SELECT * FROM stack(2, 1, 2, 3, 4);
--> col0 INT | col1 INT
--> 1 | 2
--> 3 | 4
SELECT id, v FROM d, LATERAL explode(arr) x(v);
--> INT | INT
--> 1 | 1
--> 1 | 2
--> 4 | NULL
SELECT id, v FROM d LEFT JOIN LATERAL explode(arr) x(v) ON v > 1;
--> INT | INT
--> 1 | 2
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
SELECT id, pos, col FROM d JOIN LATERAL posexplode_outer(arr);
--> INT | INT | INT
--> 1 | 0 | 1
--> 1 | 1 | 2
--> 2 | NULL | NULL
--> 3 | NULL | NULL
--> 4 | 0 | NULL
SELECT id, (SELECT sum(col) FROM explode(arr)) FROM d;
--> INT | BIGINT
--> 1 | 3
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
SELECT * FROM d, explode(arr);
--> error 42703
SELECT * FROM range(3);
--> id BIGINT
--> 0
--> 1
--> 2
SELECT * FROM range(-1, 1 + 1) r(n);
--> n BIGINT
--> -1
--> 0
--> 1
SELECT id FROM range(5, 0, -2, 3);
--> BIGINT
--> 1
--> 3
--> 5
SELECT count(*) FROM range(5, 0);
--> BIGINT
--> 0
SELECT id FROM range(9223372036854775805, 9223372036854775807);
--> BIGINT
--> 9223372036854775805
--> 9223372036854775806
SELECT r.id FROM range('2') r;
--> BIGINT
--> 0
--> 1
SELECT * FROM range(NULL);
--> error 42000
SELECT * FROM ranges(1);
--> error 42883
