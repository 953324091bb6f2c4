CREATE TEMPORARY VIEW v AS SELECT * FROM VALUES
  (1, 'a', 10, NULL, 1.25), (2, 'a', 10, 'é', 2.50), (3, 'a', -5, NULL, NULL), (4, 'a', NULL, '', 0.01), (5, 'b', 7, 'z', 9.99) t(id, g, n, s, d);
SELECT id, row_number() OVER (PARTITION BY g ORDER BY n, id), rank() OVER w, dense_rank() OVER w, percent_rank() OVER w, cume_dist() OVER w, ntile(3) OVER (ORDER BY id)
FROM v WINDOW w AS (PARTITION BY g ORDER BY n);
--> INT | INT | INT | INT | DOUBLE | DOUBLE | INT
--> 1 | 3 | 3 | 3 | 0.666666666667 | 1 | 1
--> 2 | 4 | 3 | 3 | 0.666666666667 | 1 | 1
--> 3 | 2 | 2 | 2 | 0.333333333333 | 0.5 | 2
--> 4 | 1 | 1 | 1 | 0 | 0.25 | 2
--> 5 | 1 | 1 | 1 | 0 | 1 | 3
SELECT id, lag(s) OVER w, lead(s) OVER w, lag(n, 2, -1) OVER w, lead(n, -1) OVER w, lag(n, 0) OVER w, lead(n, 1, id) OVER w, lag(d, 1, 0) OVER w, lag(s) IGNORE NULLS OVER w, lead(s, 2, 'none') IGNORE NULLS OVER w
FROM v WINDOW w AS (ORDER BY id);
--> INT | STRING | STRING | INT | INT | INT | INT | DECIMAL(3,2) | STRING | STRING
--> 1 | NULL | 'é' | -1 | NULL | 10 | 10 | 0.00 | NULL | ''
--> 2 | NULL | NULL | -1 | 10 | 10 | -5 | 1.25 | NULL | 'z'
--> 3 | 'é' | '' | 10 | 10 | -5 | NULL | 2.50 | 'é' | 'z'
--> 4 | NULL | 'z' | 10 | -5 | NULL | 7 | NULL | 'é' | 'none'
--> 5 | '' | NULL | -5 | NULL | 7 | 5 | 0.01 | '' | 'none'
SELECT id, lag(n, 1, 2.7) OVER w, lag(n, 1, '3') OVER w, lag(s, 0) IGNORE NULLS OVER w, lag(s, -1) IGNORE NULLS OVER w FROM v WINDOW w AS (ORDER BY id);
--> INT | INT | INT | STRING | STRING
--> 1 | 2 | 3 | NULL | 'é'
--> 2 | 10 | 10 | 'é' | ''
--> 3 | 10 | 10 | NULL | ''
--> 4 | -5 | -5 | '' | 'z'
--> 5 | NULL | NULL | 'z' | NULL
SELECT id, nth_value(s, 2) OVER w, nth_value(s, 2) IGNORE NULLS OVER w, first(s) OVER w, first_value(s, true) OVER w, last(s) OVER w, last_value(s) IGNORE NULLS OVER w, any_value(s, true) OVER w
FROM v WINDOW w AS (ORDER BY id);
--> INT | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> 1 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 2 | 'é' | NULL | NULL | 'é' | 'é' | 'é' | 'é'
--> 3 | 'é' | NULL | NULL | 'é' | NULL | 'é' | 'é'
--> 4 | 'é' | '' | NULL | 'é' | '' | '' | 'é'
--> 5 | 'é' | '' | NULL | 'é' | 'z' | 'z' | 'é'
-- Aggregates over frames, some of them empty.
SELECT id, count(n) OVER w, sum(d) OVER w, avg(d) OVER w, avg(n) OVER w, max(s) OVER w, collect_list(s) OVER w, sort_array(collect_set(n) OVER w), count_if(n > 0) OVER w, stddev(n) OVER w, max_by(s, id) OVER w
FROM v WINDOW w AS (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING);
--> INT | BIGINT | DECIMAL(13,2) | DECIMAL(7,6) | DOUBLE | STRING | ARRAY | ARRAY | BIGINT | DOUBLE | STRING
--> 1 | 0 | NULL | NULL | NULL | NULL | [] | [] | 0 | NULL | NULL
--> 2 | 1 | 1.25 | 1.250000 | 10 | NULL | [] | [10] | 1 | NULL | NULL
--> 3 | 2 | 3.75 | 1.875000 | 10 | 'é' | ['é'] | [10] | 2 | 0 | 'é'
--> 4 | 2 | 2.50 | 2.500000 | 2.5 | 'é' | ['é'] | [-5, 10] | 1 | 10.6066017178 | NULL
--> 5 | 1 | 0.01 | 0.010000 | -5 | '' | [''] | [-5] | 0 | NULL | ''
SELECT id, median(n) OVER w, percentile_cont(0.25) WITHIN GROUP (ORDER BY n) OVER w, percentile_approx(d, 0.5) OVER w, mode(n) OVER w, approx_count_distinct(n) OVER w FROM v WINDOW w AS (PARTITION BY g);
--> INT | DOUBLE | DOUBLE | DECIMAL(3,2) | INT | BIGINT
--> 1 | 10 | 2.5 | 1.25 | 10 | 2
--> 2 | 10 | 2.5 | 1.25 | 10 | 2
--> 3 | 10 | 2.5 | 1.25 | 10 | 2
--> 4 | 10 | 2.5 | 1.25 | 10 | 2
--> 5 | 7 | 7 | 9.99 | 7 | 1
SELECT ntile(0) OVER (ORDER BY id) FROM v;
--> error 42804
SELECT nth_value(s, 0) OVER (ORDER BY id) FROM v;
--> error 42804
SELECT lag(s, id) OVER (ORDER BY id) FROM v;
--> error 42804
SELECT rank() FROM v;
--> error 42000
