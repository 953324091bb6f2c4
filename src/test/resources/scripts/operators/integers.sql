-- Integer arithmetic keeps its type and never wraps around.
SELECT 7 + 2, 7 - 9, 7 * -2, 7 / 2, 7 div 2, -7 div 2, -7 % 3, 7 % -3, mod(7, 3), div(7, -2), pmod(-7, 3), pmod(-7, -3), pmod(7, -3);
--> INT | INT | INT | DOUBLE | BIGINT | BIGINT | INT | INT | INT | BIGINT | INT | INT | INT
--> 9 | -2 | -14 | 3.5 | 3 | -3 | -1 | 1 | 1 | -3 | 2 | -1 | 1
SELECT a + b, a - b, a * b, a / b, a div b, a % b, mod(a, b), pmod(a, b), -a, +a, negative(a), positive(a), abs(a)
FROM VALUES (7, 2), (-7, 3), (7, -3), (-7, -3), (0, 5), (NULL, 0), (1, NULL) t(a, b);
--> INT | INT | INT | DOUBLE | BIGINT | INT | INT | INT | INT | INT | INT | INT | INT
--> -10 | -4 | 21 | 2.33333333333 | 2 | -1 | -1 | -1 | 7 | -7 | 7 | -7 | 7
--> -4 | -10 | -21 | -2.33333333333 | -2 | -1 | -1 | 2 | 7 | -7 | 7 | -7 | 7
--> 4 | 10 | -21 | -2.33333333333 | -2 | 1 | 1 | 1 | -7 | 7 | -7 | 7 | 7
--> 5 | -5 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0
--> 9 | 5 | 14 | 3.5 | 3 | 1 | 1 | 1 | -7 | 7 | -7 | 7 | 7
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | -1 | 1 | -1 | 1 | 1
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT a + a, a + b, b * c, c - d, a / a, a div a, a % b, -a FROM VALUES (1Y, 2S, 3, 4L) t(a, b, c, d);
--> TINYINT | SMALLINT | INT | BIGINT | DOUBLE | BIGINT | SMALLINT | TINYINT
--> 2 | 3 | 6 | -1 | 1 | 1 | 1 | -1
SELECT a % b, a div b, a % -1, pmod(a, b), pmod(a, 2147483647) FROM VALUES (-2147483648, -1) t(a, b);
--> INT | BIGINT | INT | INT | INT
--> 0 | 2147483648 | 0 | 0 | 2147483646
SELECT a + b FROM VALUES (127Y, 1Y) t(a, b);
--> error 22003
SELECT a * b FROM VALUES (200S, 200S) t(a, b);
--> error 22003
SELECT a + 1 FROM VALUES (2147483647) t(a);
--> error 22003
SELECT a - 1 FROM VALUES (-9223372036854775808L) t(a);
--> error 22003
SELECT a div -1 FROM VALUES (-9223372036854775808L) t(a);
--> error 22003
SELECT -a FROM VALUES (-128Y) t(a);
--> error 22003
SELECT abs(a) FROM VALUES (-2147483648) t(a);
--> error 22003
SELECT 127Y + 1Y;
--> error 22003
SELECT -CAST(-128 AS TINYINT);
--> error 22003
SELECT -CAST(-2147483648 AS INT);
--> error 22003
SELECT abs(-9223372036854775808L);
--> error 22003
SELECT 9223372036854775807L * 2;
--> error 22003
-- Division by zero.
SELECT a / b FROM VALUES (1, 0) t(a, b);
--> error 22012
SELECT a div b FROM VALUES (1, 0) t(a, b);
--> error 22012
SELECT a % b FROM VALUES (1, 0) t(a, b);
--> error 22012
SELECT pmod(a, b) FROM VALUES (1, 0) t(a, b);
--> error 22012
SELECT 1 / 0;
--> error 22012
SELECT 1 % 0;
--> error 22012
SELECT CAST(NULL AS INT) / 0, CAST(NULL AS INT) % 0;
--> DOUBLE | INT
--> NULL | NULL
-- What is not reached does not fail.
SELECT CASE WHEN a > 5 THEN 1 / 0 ELSE 2 END, if(a = 0, 0, 10 div a), coalesce(a, 1 div a), coalesce(a, 1 div a) + 1 FROM VALUES (0), (2) t(a);
--> DOUBLE | BIGINT | BIGINT | BIGINT
--> 2 | 0 | 0 | 1
--> 2 | 5 | 2 | 3
SELECT if(true, 1, 1 div 0), CASE WHEN false THEN CAST('x' AS INT) ELSE 3 END, coalesce(1, 1 div 0);
--> BIGINT | INT | BIGINT
--> 1 | 3 | 1
SELECT count(*) FROM range(100000) WHERE id % 3 <> 0 AND 10 / (id % 3) > 6;
--> BIGINT
--> 33333
SELECT count(*) FROM range(100000) WHERE id % 3 = 0 OR 10 / (id % 3) > 6;
--> BIGINT
--> 66667
SELECT count(*) FROM (SELECT if(id % 2 = 0, 'x', CAST(id AS STRING)) s FROM range(50000)) WHERE s <> 'x' AND CAST(s AS INT) > 100;
--> BIGINT
--> 24950
-- The try_ functions give NULL for their own errors only.
SELECT try_add(2147483647, 1), try_subtract(-128Y, 1Y), try_multiply(4611686018427387904L, 2), try_divide(1, 0), try_mod(1, 0), try_add(1, 2);
--> INT | TINYINT | BIGINT | DOUBLE | INT | INT
--> NULL | NULL | NULL | NULL | NULL | 3
SELECT try_add(a, b), try_subtract(b, a), try_multiply(a, b), try_divide(a, b), try_mod(a, b)
FROM VALUES (2147483647, 2), (2147483647, -2), (5, 0), (NULL, 1) t(a, b);
--> INT | INT | INT | DOUBLE | INT
--> 2147483645 | NULL | NULL | -1073741823.5 | 1
--> 5 | -5 | 0 | NULL | NULL
--> NULL | -2147483645 | NULL | 1073741823.5 | 1
--> NULL | NULL | NULL | NULL | NULL
SELECT try_add(1 div a, 1) FROM VALUES (0) t(a);
--> error 22012
-- Strings and untyped NULLs take the other operand's kind.
SELECT '1' + 1, '1' + 1.5, '1' / 2, '5' div 2, '1' * 2F, -'1', abs('-1.5'), NULL + NULL, NULL / NULL, -NULL, NULL + 1, NULL + 1.5, NULL div NULL;
--> BIGINT | DOUBLE | DOUBLE | BIGINT | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | INT | DECIMAL(3,1) | BIGINT
--> 2 | 2.5 | 0.5 | 2 | 2 | -1 | 1.5 | NULL | NULL | NULL | NULL | NULL | NULL
SELECT s + 1, s * 0.5, s % 4 FROM VALUES (' 7 '), ('-3'), (NULL) t(s);
--> BIGINT | DOUBLE | BIGINT
--> -2 | -1.5 | -3
--> 8 | 3.5 | 3
--> NULL | NULL | NULL
SELECT '1.5' + 1;
--> error 22018
SELECT '1.5' / 2;
--> error 22018
SELECT '1' + '2';
--> error 42804
SELECT true + 1;
--> error 42804
SELECT 1.5D div 2;
--> error 42804
-- Bits.
SELECT 5 & 3, 5 | 3, 5 ^ 3, ~5, 1Y & 1L, ~1Y, 1 << 31, 1 << 32, 1L << 40, -8 >> 1, -8 >>> 28, 1Y << 2, NULL & 1;
--> INT | INT | INT | INT | BIGINT | TINYINT | INT | INT | BIGINT | INT | INT | INT | INT
--> 1 | 7 | 6 | -6 | 1 | -2 | -2147483648 | 1 | 1099511627776 | -4 | 15 | 4 | NULL
SELECT a & b, a | b, a ^ b, ~a, a << b, a >> b, a >>> b, shiftleft(a, b), shiftright(a, b), shiftrightunsigned(a, b)
FROM VALUES (5, 3), (-5, 1), (1, 33), (-1, -1), (NULL, 1) t(a, b);
--> INT | INT | INT | INT | INT | INT | INT | INT | INT | INT
--> -1 | -1 | 0 | 0 | -2147483648 | -1 | 1 | -2147483648 | -1 | 1
--> 1 | -5 | -6 | 4 | -10 | -3 | 2147483645 | -10 | -3 | 2147483645
--> 1 | 33 | 32 | -2 | 2 | 0 | 0 | 2 | 0 | 0
--> 1 | 7 | 6 | -6 | 40 | 0 | 0 | 40 | 0 | 0
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT shiftleft(a, b), shiftright(a, b), shiftrightunsigned(a, b) FROM VALUES (-5L, 1), (4294967296L, 32), (1L, 63) t(a, b);
--> BIGINT | BIGINT | BIGINT
--> -10 | -3 | 9223372036854775805
--> -9223372036854775808 | 0 | 0
--> 0 | 1 | 1
SELECT 1.5 & 1;
--> error 42804
SELECT 'é' || 1 || 2.50, 'a' || NULL, array(1) || array(2L);
--> STRING | STRING | ARRAY
--> 'é12.50' | NULL | [1, 2]
