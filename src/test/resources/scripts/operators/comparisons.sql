-- Comparisons convert their operands to one type.
SELECT 1 = 1L, 1 < 1.5, '10' > 9, '10' > '9', '1.5' = 1.5, 'true' = true, NULL = NULL, NULL <=> NULL, 1 <=> NULL, 1 != 2, 1 == 1;
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> true | true | true | false | true | true | NULL | true | false | true | true
SELECT DATE '2024-01-01' = '2024-01-01', DATE '2024-01-01' < TIMESTAMP '2024-01-01 00:00:01', TIMESTAMP_NTZ '2024-01-01 00:00:00' = DATE '2024-01-01', INTERVAL 1 DAY = INTERVAL 24 HOURS, INTERVAL 1 YEAR > INTERVAL 11 MONTHS, x'80' > x'7f', x'61' = 'a', false < true;
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> true | true | true | true | true | true | true | true
SELECT a < b, a = b FROM VALUES ('a', 'B'), ('é', 'z'), ('～', '🙂'), ('', ' '), ('a', 'a ') t(a, b);
--> BOOLEAN | BOOLEAN
--> false | false
--> false | false
--> true | false
--> true | false
--> true | false
SELECT '～' < '🙂', 'a' < 'B', '' < ' ';
--> BOOLEAN | BOOLEAN | BOOLEAN
--> true | false | true
SELECT i = 3000000000, i < 3000000000, i > 1.5, i = 2.0, i = '2', i <=> 2.5, i IN (2L, 3000000000) FROM VALUES (2), (NULL) t(i);
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> NULL | NULL | NULL | NULL | NULL | false | NULL
--> false | true | true | true | true | false | true
SELECT d = TIMESTAMP '2024-01-01 00:00:00', d < TIMESTAMP '2024-01-01 12:00:00', d >= '2024-01-01 12:00:00' FROM VALUES (DATE '2024-01-01') t(d);
--> BOOLEAN | BOOLEAN | BOOLEAN
--> true | true | true
SELECT 'x' = 1;
--> error 22018
SELECT 1 = true;
--> error 42804
SELECT DATE '2024-01-01' = 1;
--> error 42804
SELECT map(1, 2) = map(1, 2);
--> error 42804
-- Inside arrays and structs, NULL equals NULL and comes first.
SELECT array(1, NULL) = array(1, NULL), array(1, NULL) < array(1, 0), array(1) < array(1, 0), struct(1 AS a) = struct(1 AS b), array(1) = array(1L);
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> true | true | true | true | true
SELECT a = b, a < b, a <=> b, a IN (b, array(9)) FROM VALUES (array(1, NULL), array(1, NULL)), (array(1, NULL), array(1, 0)), (array(), array(1)), (NULL, array(1)) t(a, b);
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> NULL | NULL | false | NULL
--> false | true | false | false
--> false | true | false | false
--> true | false | true | true
SELECT struct(1 AS a) = struct(1L AS b);
--> error 42804
-- IN and CASE.
SELECT 1 IN (1, NULL), 1 IN (2, NULL), 1 NOT IN (2, NULL), NULL IN (1), 1 IN (1.0, 2), 1 IN ('1', '2'), (1, 'a') IN ((1, 'a'), (2, 'b'));
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> true | NULL | NULL | NULL | true | true | true
SELECT a IN (1, NULL), a NOT IN (1, 3), a BETWEEN 1 AND 1.5 FROM VALUES (1), (2), (NULL) t(a);
--> BOOLEAN | BOOLEAN | BOOLEAN
--> NULL | NULL | NULL
--> NULL | true | false
--> true | false | true
SELECT CASE WHEN a = 1 THEN 1 WHEN a = 2 THEN 2.5 END, CASE a WHEN 1 THEN '7' ELSE 8 END, CASE WHEN a = 1 THEN array(1) ELSE array(1.5) END FROM VALUES (1), (2), (NULL) t(a);
--> DECIMAL(11,1) | BIGINT | ARRAY
--> 1.0 | 7 | [1.0]
--> 2.5 | 8 | [1.5]
--> NULL | 8 | [1.5]
SELECT CASE WHEN true THEN 1 ELSE DATE '2024-01-01' END;
--> error 42804
-- WHEN takes only a BOOLEAN.
SELECT CASE WHEN 'true' THEN 1 END;
--> error 42804
SELECT CASE WHEN NULL THEN 1 END;
--> error 42804
