-- Powers and logarithms.
SELECT e(), pi(), sqrt(4), sqrt(-1), CAST(cbrt(27) AS STRING), exp(0), pow(2, -1), power('2', 10), ln(0), log(100), log(2, 8), log10(1000), log2(8), log1p(-1), hypot(3, 4), sqrt(NULL);
--> DOUBLE | DOUBLE | DOUBLE | DOUBLE | STRING | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE
--> 2.71828182846 | 3.14159265359 | 2 | NaN | '3.0' | 1 | 0.5 | 1024 | NULL | 4.60517018599 | 3 | 3 | 3 | NULL | 5 | NULL
SELECT sqrt(x), cbrt(x), exp(x), expm1(x), ln(x), log(x), log10(x), log2(x), log1p(x), log(2, x), log(x, 2), pow(x, 2), pow(x, 0.5), power(1, x), hypot(x, 1), CAST(sign(x) AS STRING), signum(x)
FROM VALUES (2.5D), (1D), (0D), (-0.0D), (-8D), (1000D), (double('NaN')), (double('Infinity')), (NULL) t(x);
--> DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | STRING | DOUBLE
--> 0 | 0 | 1 | 0 | NULL | NULL | NULL | NULL | 0 | NULL | NULL | 0 | 0 | 1 | 1 | '-0.0' | 0
--> 0 | 0 | 1 | 0 | NULL | NULL | NULL | NULL | 0 | NULL | NULL | 0 | 0 | 1 | 1 | '0.0' | 0
--> 1 | 1 | 2.71828182846 | 1.71828182846 | 0 | 0 | 0 | 0 | 0.69314718056 | 0 | Infinity | 1 | 1 | 1 | 1.41421356237 | '1.0' | 1
--> 1.58113883008 | 1.3572088083 | 12.1824939607 | 11.1824939607 | 0.916290731874 | 0.916290731874 | 0.397940008672 | 1.32192809489 | 1.2527629685 | 1.32192809489 | 0.756470797366 | 6.25 | 1.58113883008 | 1 | 2.69258240357 | '1.0' | 1
--> 31.6227766017 | 10 | Infinity | Infinity | 6.90775527898 | 6.90775527898 | 3 | 9.96578428466 | 6.90875477932 | 9.96578428466 | 0.100343331888 | 1000000 | 31.6227766017 | 1 | 1000.0005 | '1.0' | 1
--> Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | 0 | Infinity | Infinity | NaN | Infinity | '1.0' | 1
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> NaN | -2 | 0.000335462627903 | -0.999664537372 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | 64 | NaN | 1 | 8.0622577483 | '-1.0' | -1
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | 'NaN' | NaN
-- Angles.
SELECT sin(x), cos(x), tan(x), cot(x), sec(x), csc(x), asin(x), acos(x), atan(x), atan2(x, -1), sinh(x), cosh(x), tanh(x), asinh(x), acosh(x), atanh(x), degrees(x), radians(x)
FROM VALUES (0.5D), (0D), (-0.0D), (-1D), (2D), (double('NaN')), (double('-Infinity')), (NULL) t(x);
--> DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE
--> -0.841470984808 | 0.540302305868 | -1.55740772465 | -0.642092615934 | 1.85081571768 | -1.18839510578 | -1.57079632679 | 3.14159265359 | -0.785398163397 | -2.35619449019 | -1.17520119364 | 1.54308063482 | -0.761594155956 | -0.88137358702 | NaN | -Infinity | -57.2957795131 | -0.0174532925199
--> 0 | 1 | 0 | -Infinity | 1 | -Infinity | 0 | 1.57079632679 | 0 | 3.14159265359 | 0 | 1 | 0 | 0 | NaN | 0 | 0 | 0
--> 0 | 1 | 0 | Infinity | 1 | Infinity | 0 | 1.57079632679 | 0 | 3.14159265359 | 0 | 1 | 0 | 0 | NaN | 0 | 0 | 0
--> 0.479425538604 | 0.87758256189 | 0.546302489844 | 1.83048772171 | 1.13949392732 | 2.08582964293 | 0.523598775598 | 1.0471975512 | 0.463647609001 | 2.67794504459 | 0.521095305494 | 1.12762596521 | 0.46211715726 | 0.48121182506 | NaN | 0.549306144334 | 28.6478897565 | 0.00872664625997
--> 0.909297426826 | -0.416146836547 | -2.18503986326 | -0.45765755436 | -2.40299796172 | 1.09975017029 | NaN | NaN | 1.10714871779 | 2.0344439358 | 3.62686040785 | 3.76219569108 | 0.964027580076 | 1.44363547518 | 1.31695789692 | NaN | 114.591559026 | 0.0349065850399
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | -1.57079632679 | -1.57079632679 | -Infinity | Infinity | -1 | -Infinity | NaN | NaN | -Infinity | -Infinity
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN
-- Rounding.
SELECT round(2.5), round(-2.5D), round(1.55, 5), round(155, -1), round(1.5F), round('1.5'), round(1.55, -5), round(1.5, NULL), round(NULL), bround(2.5), bround(25, -1), rint(2.5);
--> DECIMAL(2,0) | DOUBLE | DECIMAL(4,2) | INT | FLOAT | DOUBLE | DECIMAL(6,0) | DECIMAL(2,0) | DOUBLE | DECIMAL(2,0) | INT | DOUBLE
--> 3 | -3 | 1.55 | 160 | 2 | 2 | 0 | NULL | NULL | 2 | 20 | 2
SELECT round(x), round(x, 2), round(x, -1), round(x, 20), bround(x), bround(x, 2), rint(x), ceil(x), ceiling(x), floor(x), CAST(round(x, 1) AS STRING)
FROM VALUES (2.5D), (-2.5D), (1.005D), (0.285D), (2.675D), (-0.04D), (0.49999999999999994D), (1234.5678D), (1e30), (double('NaN')), (double('-Infinity')), (NULL) t(x);
--> DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | DOUBLE | BIGINT | BIGINT | BIGINT | STRING
--> -3 | -2.5 | 0 | -2.5 | -2 | -2.5 | -2 | -2 | -2 | -3 | '-2.5'
--> -Infinity | -Infinity | -Infinity | -Infinity | -Infinity | -Infinity | -Infinity | -9223372036854775808 | -9223372036854775808 | -9223372036854775808 | '-Infinity'
--> 0 | -0.04 | 0 | -0.04 | 0 | -0.04 | 0 | 0 | 0 | -1 | '0.0'
--> 0 | 0.29 | 0 | 0.285 | 0 | 0.28 | 0 | 1 | 1 | 0 | '0.3'
--> 0 | 0.5 | 0 | 0.5 | 0 | 0.5 | 0 | 1 | 1 | 0 | '0.5'
--> 1 | 1.01 | 0 | 1.005 | 1 | 1 | 1 | 2 | 2 | 1 | '1.0'
--> 1235 | 1234.57 | 1230 | 1234.5678 | 1235 | 1234.57 | 1235 | 1235 | 1235 | 1234 | '1234.6'
--> 1E+30 | 1E+30 | 1E+30 | 1E+30 | 1E+30 | 1E+30 | 1E+30 | 9223372036854775807 | 9223372036854775807 | 9223372036854775807 | '1.0E30'
--> 3 | 2.5 | 0 | 2.5 | 2 | 2.5 | 2 | 3 | 3 | 2 | '2.5'
--> 3 | 2.68 | 0 | 2.675 | 3 | 2.68 | 3 | 3 | 3 | 2 | '2.7'
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN | 0 | 0 | 0 | 'NaN'
SELECT round(x), round(x, 1), round(x, 5), round(x, -1), round(x, -4), bround(x, 1), ceil(x), floor(x), ceil(x, 1), floor(x, 1), ceil(x, -2), floor(x, -2)
FROM VALUES (99.95), (-99.95), (0.25), (-0.01), (NULL) t(x);
--> DECIMAL(3,0) | DECIMAL(4,1) | DECIMAL(5,2) | DECIMAL(3,0) | DECIMAL(5,0) | DECIMAL(4,1) | DECIMAL(3,0) | DECIMAL(3,0) | DECIMAL(4,1) | DECIMAL(4,1) | DECIMAL(3,0) | DECIMAL(3,0)
--> -100 | -100.0 | -99.95 | -100 | 0 | -100.0 | -99 | -100 | -99.9 | -100.0 | 0 | -100
--> 0 | 0.0 | -0.01 | 0 | 0 | 0.0 | 0 | -1 | 0.0 | -0.1 | 0 | -100
--> 0 | 0.3 | 0.25 | 0 | 0 | 0.2 | 1 | 0 | 0.3 | 0.2 | 100 | 0
--> 100 | 100.0 | 99.95 | 100 | 0 | 100.0 | 100 | 99 | 100.0 | 99.9 | 100 | 0
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT round(x), round(x, -1), bround(x, -1), round(x, -30), ceil(x), floor(x, -1) FROM VALUES (25), (-35), (0), (NULL) t(x);
--> INT | INT | INT | INT | BIGINT | DECIMAL(11,0)
--> -35 | -40 | -40 | 0 | -35 | -40
--> 0 | 0 | 0 | 0 | 0 | 0
--> 25 | 30 | 20 | 0 | 25 | 20
--> NULL | NULL | NULL | NULL | NULL | NULL
SELECT round(x, 2), bround(x, 1), ceil(x), floor(x, 1) FROM VALUES (1.005F), (0.25F), (-2.675F) t(x);
--> FLOAT | FLOAT | BIGINT | DECIMAL(9,1)
--> -2.67 | -2.7 | -2 | -2.7
--> 0.25 | 0.2 | 1 | 0.2
--> 1 | 1 | 2 | 1.0
SELECT ceil(1), ceil('1.5'), ceil(0.5), ceil(5BD), ceil(NULL), ceil(1.55D, 1), floor(-0.5), floor(9007199254740993L), ceil(155, -1);
--> BIGINT | BIGINT | DECIMAL(1,0) | DECIMAL(1,0) | BIGINT | DECIMAL(17,1) | DECIMAL(1,0) | BIGINT | DECIMAL(11,0)
--> 1 | 2 | 1 | 5 | NULL | 1.6 | -1 | 9007199254740993 | 160
SELECT round(x, -1) FROM VALUES (127Y) t(x);
--> error 22003
SELECT round(x, -1) FROM VALUES (9223372036854775807L) t(x);
--> error 22003
SELECT round(1.5, x) FROM VALUES (1) t(x);
--> error 42804
-- Other bases.
SELECT hex(255), hex(-1), hex('é'), hex(x'00ff'), hex(''), hex(NULL), hex(1.9), unhex('C3a9'), unhex('F'), unhex('xy'), unhex(''), bin(5), bin(-1);
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | BINARY | BINARY | BINARY | BINARY | STRING | STRING
--> 'FF' | 'FFFFFFFFFFFFFFFF' | 'C3A9' | '00FF' | '' | NULL | '1' | 0xc3a9 | 0x0f | NULL | 0x | '101' | '1111111111111111111111111111111111111111111111111111111111111111'
SELECT hex(n), bin(n), bit_count(n), bit_get(n, 0), getbit(n, 31), factorial(n), hex(s), unhex(s) FROM VALUES (0, ''), (20, '41'), (21, 'é'), (-1, '123'), (NULL, NULL) t(n, s);
--> STRING | STRING | INT | TINYINT | TINYINT | BIGINT | STRING | BINARY
--> '0' | '0' | 0 | 0 | 0 | 1 | '' | 0x
--> '14' | '10100' | 2 | 0 | 0 | 2432902008176640000 | '3431' | 0x41
--> '15' | '10101' | 3 | 1 | 0 | NULL | 'C3A9' | NULL
--> 'FFFFFFFFFFFFFFFF' | '1111111111111111111111111111111111111111111111111111111111111111' | 64 | 1 | 1 | NULL | '313233' | 0x0123
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT conv(s, 16, 10), conv(s, 16, -10), conv(s, 2, 36), conv(s, 1, 10) FROM VALUES ('ff'), (' 101 '), ('-10'), ('FFFFFFFFFFFFFFFF'), ('1g2'), ('é'), (''), (NULL) t(s);
--> STRING | STRING | STRING | STRING
--> '0' | '0' | '0' | NULL
--> '1' | '1' | '1' | NULL
--> '18446744073709551600' | '-16' | '3W5E11264SGSE' | NULL
--> '18446744073709551615' | '-1' | '0' | NULL
--> '255' | '255' | '0' | NULL
--> '257' | '257' | '5' | NULL
--> NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL
SELECT conv('FFFFFFFFFFFFFFFFF', 16, 10);
--> error 22003
SELECT bit_count(true), bit_count(-1Y), bit_get(1Y, 7);
--> INT | INT | TINYINT
--> 1 | 64 | 0
SELECT bit_get(1Y, 8);
--> error 22023
-- Buckets.
SELECT width_bucket(x, 0, 10, 5), width_bucket(x, 10, 0, 5), width_bucket(x, 1, 1, 5), width_bucket(x, 0, 10, 0) FROM VALUES (-1D), (0D), (3.9D), (10D), (double('NaN')), (NULL) t(x);
--> BIGINT | BIGINT | BIGINT | BIGINT
--> 0 | 6 | NULL | NULL
--> 1 | 6 | NULL | NULL
--> 2 | 4 | NULL | NULL
--> 6 | 1 | NULL | NULL
--> NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL
SELECT width_bucket(INTERVAL 3 DAYS, INTERVAL 0 DAYS, INTERVAL 10 DAYS, 5), width_bucket(INTERVAL 1 YEAR, INTERVAL 0 YEARS, INTERVAL 10 YEARS, 10);
--> BIGINT | BIGINT
--> 2 | 2
-- Random numbers.
SELECT min(r) >= 0, max(r) < 1, count(DISTINCT r) > 990, abs(avg(n)) < 0.3 FROM (SELECT rand() r, randn() n FROM range(1000));
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> true | true | true | true
SELECT rand(42), random(0), randn(42), rand(-1L);
--> DOUBLE | DOUBLE | DOUBLE | DOUBLE
--> 0.619189370225 | 0.760495375829 | 2.38447905424 | 0.303026213608
SELECT rand(7), rand(7) FROM range(0, 3, 1, 1);
--> DOUBLE | DOUBLE
--> 0.281881214849 | 0.281881214849
--> 0.459988190351 | 0.459988190351
--> 0.769097166603 | 0.769097166603
SELECT sqrt(DATE '2024-01-01');
--> error 42804
SELECT sqrt(1, 2);
--> error 42605
SELECT sqrt('x');
--> error 22018
SELECT x, asinh(x), acosh(x) FROM VALUES (1e300), (-1e300), (1e10), (-1e10), (-1e5), (1e-10), (-1e-10), (1e-5), (-2D), (1.0000001D) AS t(x);
--> DOUBLE | DOUBLE | DOUBLE
--> -0.0000000001 | -1.00000008279E-10 | NaN
--> -100000 | -12.2060737622 | NaN
--> -10000000000 | -Infinity | NaN
--> -1E+300 | -691.468675079 | NaN
--> -2 | -1.44363547518 | NaN
--> 0.0000000001 | 1.00000008269E-10 | NaN
--> 0.00001 | 0.0000099999999999 | NaN
--> 1.0000001 | 0.88137365773 | 0.000447213591895
--> 10000000000 | 23.7189981105 | 23.7189981105
--> 1E+300 | 691.468675079 | 691.468675079
