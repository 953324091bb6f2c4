-- Results that would exhaust memory are refused. Spark's own limits are higher, so these answers are not recorded from it.
SELECT repeat('ab', n) FROM VALUES (2000000000) AS t(n);
--> error 54000
SELECT lpad('a', 2147483647, 'bc');
--> error 54000
SELECT sequence(1, 2000000000);
--> error 54000
SELECT sequence(0L, -9223372036854775807, -2);
--> error 54000
SELECT sequence(TIMESTAMP '2000-01-01', TIMESTAMP '2024-01-01', INTERVAL 1 SECOND);
--> error 54000
SELECT array_repeat(1, 2000000000);
--> error 54000
SELECT array_insert(array(1), -2000000000, 1);
--> error 54000
SELECT repeat('ab', 5000000) RLIKE '^(a|b)*$';
--> error 54000
