-- Floating point: overflow is infinite, NaN equals itself and is the greatest, and the two zeros are equal.
SELECT 1F + 1F, 1F + 1, 1F + 1.5, 1F / 3F, 1F * 1D, 5.5F % 2F, -5.5D % 2, pmod(-5.5D, 2), 1e308 * 10, 3e38F * 10F, CAST(-(0D) AS STRING);
--> FLOAT | DOUBLE | DOUBLE | DOUBLE | DOUBLE | FLOAT | DOUBLE | DOUBLE | DOUBLE | FLOAT | STRING
--> 2 | 2 | 2.5 | 0.333333333333 | 1 | 1.5 | -1.5 | 0.5 | Infinity | Infinity | '-0.0'
SELECT a + b, a - b, a * b, a / b, a % b, pmod(a, b), CAST(-a AS STRING), CAST(abs(a) AS STRING)
FROM VALUES (5.5D, 2D), (-5.5D, 2D), (1e308, 1e308), (double('NaN'), 1D), (double('Infinity'), -2D), (0D, 1D), (-0.0D, 1D), (NULL, 0D) t(a, b);
--> DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | STRING | STRING
--> -3.5 | -7.5 | -11 | -2.75 | -1.5 | 0.5 | '5.5' | '5.5'
--> 1 | -1 | 0 | 0 | 0 | 0 | '-0.0' | '0.0'
--> 1 | -1 | 0 | 0 | 0 | 0 | '0.0' | '0.0'
--> 7.5 | 3.5 | 11 | 2.75 | 1.5 | 1.5 | '-5.5' | '5.5'
--> Infinity | 0 | Infinity | 1 | 0 | 0 | '-1.0E308' | '1.0E308'
--> Infinity | Infinity | -Infinity | -Infinity | NaN | NaN | '-Infinity' | 'Infinity'
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> NaN | NaN | NaN | NaN | NaN | NaN | 'NaN' | 'NaN'
SELECT CAST(a + b AS STRING), CAST(a * b AS STRING), CAST(a / b AS STRING), CAST(a % b AS STRING) FROM VALUES (0.1F, 0.2F), (3e38F, 3e38F) t(a, b);
--> STRING | STRING | STRING | STRING
--> '0.3' | '0.020000001' | '0.5' | '0.1'
--> 'Infinity' | 'Infinity' | '1.0' | '0.0'
SELECT a / b FROM VALUES (1D, 0D) t(a, b);
--> error 22012
SELECT a / b FROM VALUES (double('NaN'), -0.0D) t(a, b);
--> error 22012
SELECT a % b FROM VALUES (1D, 0D) t(a, b);
--> error 22012
SELECT 0D / 0D;
--> error 22012
SELECT try_divide(a, b), try_mod(a, b), try_add(a, b) FROM VALUES (1D, 0D), (1D, 4D), (1e308, 1e308) t(a, b);
--> DOUBLE | DOUBLE | DOUBLE
--> 0.25 | 1 | 5
--> 1 | 0 | Infinity
--> NULL | NULL | 1
SELECT a = b, a < b, a >= b, a <=> b, a IN (b, 7D)
FROM VALUES (double('NaN'), double('NaN')), (double('Infinity'), double('NaN')), (0D, -0.0D), (NULL, NULL), (1D, NULL) t(a, b);
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> NULL | NULL | NULL | false | NULL
--> NULL | NULL | NULL | true | NULL
--> false | true | false | false | false
--> true | false | true | true | true
--> true | false | true | true | true
SELECT double('NaN') = double('NaN'), double('NaN') > double('Infinity'), 0D = -0.0D, -0.0D < 0D, 0.1F = 0.1D, 0.1F = 0.1, 16777217 = 16777216F;
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> true | true | true | false | false | false | false
SELECT count(DISTINCT a) FROM VALUES (0D), (-0.0D), (double('NaN')), (-double('NaN')) t(a);
--> BIGINT
--> 2
