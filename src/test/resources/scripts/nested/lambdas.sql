CREATE TEMPORARY VIEW lists AS SELECT * FROM VALUES (array(3, 1, 2), 10), (array(2, NULL), -1), (array(), 0), (NULL, NULL) AS t(a, n);
SELECT a, transform(a, x -> x + n), transform(a, (x, i) -> i), transform(a, x -> 'é' || x), transform(a, x -> transform(a, y -> x * y)), transform(a, x -> NULL), transform(a, x -> struct(x, n)) FROM lists;
--> ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> [2, NULL] | [1, NULL] | [0, 1] | ['é2', NULL] | [[4, NULL], [NULL, NULL]] | [NULL, NULL] | [(2, -1), (NULL, -1)]
--> [3, 1, 2] | [13, 11, 12] | [0, 1, 2] | ['é3', 'é1', 'é2'] | [[9, 3, 6], [3, 1, 2], [6, 2, 4]] | [NULL, NULL, NULL] | [(3, 10), (1, 10), (2, 10)]
--> [] | [] | [] | [] | [] | [] | []
SELECT a, filter(a, x -> x > 1), filter(a, (x, i) -> i % 2 = 1), filter(a, x -> x IS NULL), exists(a, x -> x = 2), exists(a, x -> x > n), exists(a, x -> x > 5), forall(a, x -> x > 0), forall(a, x -> x > 2) FROM lists;
--> ARRAY | ARRAY | ARRAY | ARRAY | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> [2, NULL] | [2] | [NULL] | [NULL] | true | true | NULL | NULL | false
--> [3, 1, 2] | [3, 2] | [1] | [] | true | false | false | true | false
--> [] | [] | [] | [] | false | false | false | true | true
SELECT exists(array(1, 0), x -> 1 / x > 0), forall(array(1, 0), x -> 1 / x < 0);
--> BOOLEAN | BOOLEAN
--> true | false
SELECT a, aggregate(a, 0, (s, x) -> s + x), reduce(a, n, (s, x) -> greatest(s, x)), aggregate(a, '', (s, x) -> s || x), aggregate(a, 0L, (s, x) -> s + nvl(x, 0), s -> nvl(s, 0) / 2), aggregate(a, int(NULL), (s, x) -> nvl(s, 0) + x) FROM lists;
--> ARRAY | INT | INT | STRING | DOUBLE | INT
--> NULL | NULL | NULL | NULL | NULL | NULL
--> [2, NULL] | NULL | 2 | NULL | 1 | NULL
--> [3, 1, 2] | 6 | 10 | '312' | 3 | 6
--> [] | 0 | 0 | '' | 0 | NULL
SELECT a, aggregate(a, named_struct('sum', 0, 'n', 0), (s, x) -> named_struct('sum', s.sum + x, 'n', s.n + 1), s -> try_divide(s.sum, s.n)), aggregate(a, CAST(array() AS ARRAY<INT>), (s, x) -> array_prepend(s, x)), aggregate(a, 0.5D, (s, x) -> s * x), aggregate(a, true, (s, x) -> s AND x > 1) FROM lists;
--> ARRAY | DOUBLE | ARRAY | DOUBLE | BOOLEAN
--> NULL | NULL | NULL | NULL | NULL
--> [2, NULL] | NULL | [NULL, 2] | NULL | NULL
--> [3, 1, 2] | 2 | [2, 1, 3] | 3 | false
--> [] | NULL | [] | 0.5 | true
SELECT aggregate(array(1.25, 2.5), 0, (s, x) -> s + int(x * 4)), aggregate(array('ab', 'é'), 0, (s, x) -> s + length(x)), aggregate(array(1.25), CAST(0 AS DECIMAL(5, 1)), (s, x) -> CAST(s + x * 2 AS DECIMAL(5, 1))), aggregate(array(9007199254740993), 0D, (s, x) -> s + x % 2);
--> INT | INT | DECIMAL(5,1) | DOUBLE
--> 15 | 3 | 2.5 | 1
SELECT aggregate(array(1.5), 0, (s, x) -> s + x);
--> error 42804
SELECT a, array_sort(a, (l, r) -> CASE WHEN l IS NULL THEN -1 WHEN r IS NULL THEN 1 ELSE r - l END), array_sort(a, (l, r) -> 0) FROM lists;
--> ARRAY | ARRAY | ARRAY
--> NULL | NULL | NULL
--> [2, NULL] | [NULL, 2] | [2, NULL]
--> [3, 1, 2] | [3, 2, 1] | [3, 1, 2]
--> [] | [] | []
SELECT array_sort(array('bb', 'é', 'aa', 'c'), (l, r) -> length(l) - length(r));
--> ARRAY
--> ['é', 'c', 'bb', 'aa']
SELECT array_sort(array(1, NULL), (l, r) -> l - r);
--> error 22000
SELECT array_sort(array(1, 2), (l, r) -> l < r);
--> error 42804
SELECT a, zip_with(a, array(10, 20), (x, y) -> x + y), zip_with(array('é'), a, (x, y) -> struct(x, y)) FROM lists;
--> ARRAY | ARRAY | ARRAY
--> NULL | NULL | NULL
--> [2, NULL] | [12, NULL] | [('é', 2), (NULL, NULL)]
--> [3, 1, 2] | [13, 21, NULL] | [('é', 3), (NULL, 1), (NULL, 2)]
--> [] | [NULL, NULL] | [('é', NULL)]
CREATE TEMPORARY VIEW maps AS SELECT * FROM VALUES (1, map('b', 1, 'é', NULL, 'a', 3)), (2, map()), (3, NULL) AS t(id, m);
SELECT id, map_filter(m, (k, v) -> v > id), transform_keys(m, (k, v) -> upper(k)), transform_values(m, (k, v) -> k || v), map_entries(map_zip_with(m, map('z', 'x', 'a', 'y'), (k, l, r) -> concat_ws('/', k, l, r))) FROM maps;
--> INT | MAP | MAP | MAP | ARRAY
--> 1 | {'a': 3} | {'A': 3, 'B': 1, 'É': NULL} | {'a': 'a3', 'b': 'b1', 'é': NULL} | [('b', 'b/1'), ('é', 'é'), ('a', 'a/3/y'), ('z', 'z/x')]
--> 2 | {} | {} | {} | [('z', 'z/x'), ('a', 'a/y')]
--> 3 | NULL | NULL | NULL | NULL
SELECT transform_keys(m, (k, v) -> 1) FROM maps;
--> error 23505
SELECT transform(array(1), (a, b, c) -> a);
--> error 42804
SELECT filter(array(1), x -> x);
--> error 42804
SELECT transform(1, x -> x);
--> error 42804
SELECT transform(collect_list(n), x -> x * 0 + max(n)), array_remove(array(1, 2), (SELECT 1)) FROM lists;
--> ARRAY | ARRAY
--> [10, 10, 10] | [2]
