CREATE TEMPORARY VIEW v AS SELECT * FROM VALUES
  ('a', 1, 1.25, 1.5D, 'é', true), ('a', 2, 2.50, -2.5D, 'z', false), ('a', 2, 2.50, 7D, '', true), ('a', NULL, NULL, NULL, NULL, NULL),
  ('b', -7, -0.01, 4D, 'B', true), ('c', NULL, NULL, NULL, NULL, NULL) t(g, i, d, f, s, b);
-- Counts, sums and averages, over several rows, one row, only NULLs and no rows.
SELECT g, count(*), count(i), count(DISTINCT i), count(i, s), count(DISTINCT i, d), count_if(b), approx_count_distinct(s), count(NULL) FROM v GROUP BY g;
--> STRING | BIGINT | BIGINT | BIGINT | BIGINT | BIGINT | BIGINT | BIGINT | BIGINT
--> 'a' | 4 | 3 | 2 | 3 | 2 | 2 | 3 | 0
--> 'b' | 1 | 1 | 1 | 1 | 1 | 1 | 1 | 0
--> 'c' | 1 | 0 | 0 | 0 | 0 | 0 | 0 | 0
SELECT g, sum(i), sum(d), sum(f), sum(DISTINCT d), avg(i), avg(d), mean(f), avg(DISTINCT d), try_sum(i), try_avg(d), avg(d) FILTER (WHERE b) FROM v GROUP BY g;
--> STRING | BIGINT | DECIMAL(13,2) | DOUBLE | DECIMAL(13,2) | DOUBLE | DECIMAL(7,6) | DOUBLE | DECIMAL(7,6) | BIGINT | DECIMAL(7,6) | DECIMAL(7,6)
--> 'a' | 5 | 6.25 | 6 | 3.75 | 1.66666666667 | 2.083333 | 2 | 1.875000 | 5 | 2.083333 | 1.875000
--> 'b' | -7 | -0.01 | 4 | -0.01 | -7 | -0.010000 | 4 | -0.010000 | -7 | -0.010000 | -0.010000
--> 'c' | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT count(*), count_if(b), sum(i), avg(d), min(s), collect_list(i), collect_set(s), bool_and(b), median(i), stddev(f), first(i), mode(s), corr(i, f), listagg(s), percentile(i, array(0.5)) FROM v WHERE g = 'none';
--> BIGINT | BIGINT | BIGINT | DECIMAL(7,6) | STRING | ARRAY | ARRAY | BOOLEAN | DOUBLE | DOUBLE | INT | STRING | DOUBLE | STRING | ARRAY
--> 0 | 0 | NULL | NULL | NULL | [] | [] | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT sum(NULL), avg(NULL), sum('1.5'), sum(1Y), sum(0.1F), avg(0.1F), max(NULL), avg(TIMESTAMP '2020-01-01'), CAST(sum(INTERVAL 1 DAY) AS STRING), CAST(avg(INTERVAL 1 YEAR) AS STRING);
--> DOUBLE | DOUBLE | DOUBLE | BIGINT | DOUBLE | DOUBLE | VOID | DOUBLE | STRING | STRING
--> NULL | NULL | 1.5 | 1 | 0.10000000149 | 0.10000000149 | NULL | 1577836800 | 'INTERVAL '1' DAY' | 'INTERVAL '1-0' YEAR TO MONTH'
SELECT avg(x), avg(-x), avg(CAST(x AS DECIMAL(38,2))), sum(CAST(x AS DECIMAL(38,2))) FROM (SELECT if(id = 0, 0.01, 0.00) x FROM range(32));
--> DECIMAL(6,6) | DECIMAL(6,6) | DECIMAL(38,6) | DECIMAL(38,2)
--> 0.000313 | -0.000313 | 0.000313 | 0.01
SELECT sum(x) FROM VALUES (9223372036854775807L), (1L) t(x);
--> error 22003
SELECT sum(x) FROM VALUES (99999999999999999999999999999999999999BD), (1BD) t(x);
--> error 22003
SELECT try_sum(x), try_sum(y), try_avg(y), avg(x) FROM VALUES (9223372036854775807L, 99999999999999999999999999999999999999BD), (1L, 1BD) t(x, y);
--> BIGINT | DECIMAL(38,0) | DECIMAL(38,4) | DOUBLE
--> NULL | NULL | NULL | 4611686018430000000
SELECT sum(s) FROM v;
--> error 22018
SELECT avg(DATE '2024-01-01');
--> error 42804
SELECT CAST(try_avg(i) AS STRING), try_sum(m) FROM VALUES (INTERVAL 1 DAY, INTERVAL 2147483647 MONTHS), (INTERVAL 2 DAYS, INTERVAL 1 MONTH) t(i, m);
--> STRING | INTERVAL
--> 'INTERVAL '1 12:00:00' DAY TO SECOND' | NULL
SELECT sum(b) FROM v;
--> error 42804
SELECT approx_count_distinct(id % 100), approx_count_distinct(CAST(id % 300 AS STRING)), approx_count_distinct(id), approx_count_distinct(id / 7, 0.1), approx_count_distinct(id % 5000, 0.01), approx_count_distinct(NULL) FROM range(20000);
--> BIGINT | BIGINT | BIGINT | BIGINT | BIGINT | BIGINT
--> 103 | 296 | 19522 | 18465 | 4957 | 0
-- An argument is not computed on the rows that FILTER drops.
SELECT sum(10 / n) FILTER (WHERE n <> 0), avg(s) FILTER (WHERE s <> 'x'), collect_list(CAST(s AS INT)) FILTER (WHERE s <> 'x') FROM VALUES (0, 'x'), (4, '1') t(n, s);
--> DOUBLE | DOUBLE | ARRAY
--> 2.5 | 1 | [1]
-- Extremes and picks.
SELECT g, min(i), max(d), min(s), max(s), max(b), min_by(s, f), max_by(s, f), max_by(nullif(i, 2), f) FROM v GROUP BY g;
--> STRING | INT | DECIMAL(3,2) | STRING | STRING | BOOLEAN | STRING | STRING | INT
--> 'a' | 1 | 2.50 | '' | 'é' | true | 'z' | '' | NULL
--> 'b' | -7 | -0.01 | 'B' | 'B' | true | 'B' | 'B' | -7
--> 'c' | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT min(x), max(x) FROM VALUES (double('NaN')), (1D), (double('Infinity')) t(x);
--> DOUBLE | DOUBLE
--> 1 | NaN
SELECT min(a), max(a), min_by(n, a), max(struct(n, a)) FROM VALUES (array(1, 0), 1), (array(1, NULL), 2), (NULL, NULL) t(a, n);
--> ARRAY | ARRAY | INT | STRUCT
--> [1, NULL] | [1, 0] | 2 | (2, [1, NULL])
SELECT min(a) OVER (ORDER BY n) FROM VALUES (array(1, 0), 1), (array(1, NULL), 2), (NULL, 0) t(a, n);
--> ARRAY
--> NULL
--> [1, 0]
--> [1, NULL]
SELECT max(map(1, 1));
--> error 42804
SELECT first(x), first(x, true), first_value(x) IGNORE NULLS, last(x), last(x, true), last_value(x) IGNORE NULLS, any_value(x, true), any_value(x) IGNORE NULLS FROM VALUES (NULL), (5), (NULL) t(x);
--> INT | INT | INT | INT | INT | INT | INT | INT
--> NULL | 5 | 5 | NULL | 5 | 5 | 5 | 5
SELECT g, bool_and(b), every(b), bool_or(b), any(b), some(NOT b), bit_and(i), bit_or(i), bit_xor(i), bit_xor(DISTINCT i) FROM v GROUP BY g;
--> STRING | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | INT | INT | INT | INT
--> 'a' | false | false | true | true | true | 0 | 3 | 1 | 3
--> 'b' | true | true | true | true | false | -7 | -7 | -7 | -7
--> 'c' | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
-- Collections.
SELECT g, sort_array(collect_list(i)), sort_array(array_agg(s)), sort_array(collect_set(d)), sort_array(collect_list(DISTINCT i)), collect_list(i) FILTER (WHERE i = 1) FROM v GROUP BY g;
--> STRING | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY
--> 'a' | [1, 2, 2] | ['', 'z', 'é'] | [1.25, 2.50] | [1, 2] | [1]
--> 'b' | [-7] | ['B'] | [-0.01] | [-7] | []
--> 'c' | [] | [] | [] | [] | []
SELECT g, listagg(s, '|') WITHIN GROUP (ORDER BY f), string_agg(s) WITHIN GROUP (ORDER BY s DESC), listagg(DISTINCT g, ',') WITHIN GROUP (ORDER BY g), listagg(i, NULL) WITHIN GROUP (ORDER BY i) FROM v GROUP BY g;
--> STRING | STRING | STRING | STRING | STRING
--> 'a' | 'z|é|' | 'éz' | 'a' | '122'
--> 'b' | 'B' | 'B' | 'b' | '-7'
--> 'c' | NULL | NULL | 'c' | NULL
-- Spread and regression.
SELECT g, stddev(f), std(i), stddev_samp(d), stddev_pop(f), variance(f), var_samp(i), var_pop(f), skewness(f), kurtosis(f) FROM v GROUP BY g;
--> STRING | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE
--> 'a' | 4.76969600708 | 0.57735026919 | 0.721687836487 | 3.89444048185 | 22.75 | 0.333333333333 | 15.1666666667 | 0.19046593348 | -1.5
--> 'b' | NULL | NULL | NULL | 0 | NULL | NULL | 0 | NULL | NULL
--> 'c' | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT g, corr(i, f), covar_pop(i, f), covar_samp(i, f), regr_slope(i, f), regr_intercept(i, f), regr_r2(i, f), regr_count(i, f), regr_avgx(i, f), regr_avgy(i, f), regr_sxx(i, f), regr_sxy(i, f), regr_syy(i, f) FROM v GROUP BY g;
--> STRING | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | BIGINT | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE
--> 'a' | 0.0907841299003 | 0.166666666667 | 0.25 | 0.010989010989 | 1.64468864469 | 0.00824175824176 | 3 | 2 | 1.66666666667 | 45.5 | 0.5 | 0.666666666667
--> 'b' | NULL | 0 | NULL | NULL | NULL | NULL | 1 | 4 | -7 | 0 | 0 | 0
--> 'c' | NULL | NULL | NULL | NULL | NULL | NULL | 0 | NULL | NULL | NULL | NULL | NULL
SELECT regr_slope(x, y), regr_slope(y, x), regr_intercept(x, y), regr_intercept(y, x), regr_r2(x, y), regr_r2(y, x), regr_r2(x, x), skewness(x), skewness(y) FROM VALUES (1, 1), (1, 2) t(x, y);
--> DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE
--> 0 | NULL | 1 | NULL | 1 | NULL | NULL | NULL | 0
SELECT stddev(x), var_pop(x), covar_pop(x, x), corr(x, x) FROM VALUES (double('Infinity')), (1D) t(x);
--> DOUBLE | DOUBLE | DOUBLE | DOUBLE
--> NaN | NaN | NaN | NaN
SELECT corr(x, y) FROM VALUES (1, 1), (1, 2) t(x, y);
--> error 22012
-- Percentiles and the mode.
SELECT g, median(i), median(d), percentile(f, 0.25), percentile(i, array(0, 0.75, 1)), percentile_approx(d, 0.5), approx_percentile(i, array(0.1, 0.9), 100), mode(i) FROM v GROUP BY g;
--> STRING | DOUBLE | DOUBLE | DOUBLE | ARRAY | DECIMAL(3,2) | ARRAY | INT
--> 'a' | 2 | 2.5 | -0.5 | [1, 2, 2] | 2.50 | [1, 2] | 2
--> 'b' | -7 | -0.01 | 4 | [-7, -7, -7] | -0.01 | [-7, -7] | -7
--> 'c' | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT percentile_cont(0.3) WITHIN GROUP (ORDER BY id), percentile_cont(0.3) WITHIN GROUP (ORDER BY id DESC), percentile_disc(0.3) WITHIN GROUP (ORDER BY id), percentile_disc(0.3) WITHIN GROUP (ORDER BY id DESC),
  percentile_disc(0) WITHIN GROUP (ORDER BY id DESC), percentile_disc(0.7) WITHIN GROUP (ORDER BY id), percentile_approx(id, array(0, 0.1, 0.25, 0.3, 0.5, 0.7, 0.9, 1)) FROM range(10);
--> DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | ARRAY
--> 2.7 | 6.3 | 2 | 7 | 9 | 6 | [0, 0, 2, 2, 4, 6, 8, 9]
SELECT percentile_approx(id, array(0.07, 0.28, 0.29, 0.55, 0.58, 0.95)), percentile_disc(0.07) WITHIN GROUP (ORDER BY id), percentile_disc(0.28) WITHIN GROUP (ORDER BY id DESC) FROM range(100);
--> ARRAY | DOUBLE | DOUBLE
--> [7, 28, 28, 55, 57, 94] | 7 | 71
SELECT percentile(x, 0.5, n), percentile(x, array(0.1, 0.9), n) FROM VALUES (1, 3), (10, 1), (5, 0), (NULL, 2) t(x, n);
--> DOUBLE | ARRAY
--> 1 | [1, 7.3]
SELECT CAST(median(i) AS STRING), percentile_approx(d, 0.5) FROM VALUES (INTERVAL 1 DAY, DATE '2024-01-01'), (INTERVAL 2 DAYS, DATE '2024-01-05') t(i, d);
--> STRING | DATE
--> 'INTERVAL '1 12:00:00' DAY TO SECOND' | 2024-01-01
SELECT mode(x, true), mode() WITHIN GROUP (ORDER BY x), mode() WITHIN GROUP (ORDER BY x DESC) FROM VALUES (1), (1), (2), (3), (3), (NULL), (NULL), (NULL) t(x);
--> INT | INT | INT
--> 1 | 1 | 3
SELECT percentile(i, 1.5) FROM v;
--> error 42804
SELECT percentile(i, f) FROM v;
--> error 42804
SELECT percentile_cont(0.5) FROM v;
--> error 42804
SELECT g, grouping(g), grouping_id(g), count(*) FROM v GROUP BY ROLLUP (g);
--> STRING | TINYINT | BIGINT | BIGINT
--> 'a' | 0 | 0 | 4
--> 'b' | 0 | 0 | 1
--> 'c' | 0 | 0 | 1
--> NULL | 1 | 1 | 6
-- Clauses that a function does not take.
SELECT sum(i) IGNORE NULLS FROM v;
--> error 42601
SELECT sum(i) WITHIN GROUP (ORDER BY i) FROM v;
--> error 42601
SELECT abs(DISTINCT i) FROM v;
--> error 42601
SELECT regr_avgx(y, x), regr_avgy(y, x), regr_avgx(x, '2'), regr_avgy(y, NULL) FROM VALUES (1.5, 2), (NULL, 9), (2.25, NULL), (-4.00, 3) AS t(y, x);
--> DOUBLE | DECIMAL(7,6) | DOUBLE | DECIMAL(7,6)
--> 2.5 | -1.250000 | 2 | NULL
