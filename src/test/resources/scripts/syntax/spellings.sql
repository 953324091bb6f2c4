-- Quotes, escapes and comments.
SELECT 'it''s', "a""b", 'a\fb', '\101', '\u00e9', '\U0001F642', r'a\b', 'a' "b", x'0aF' /* one /* two */ */;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | BINARY
--> 'it's' | 'a"b' | 'afb' | 'A' | 'é' | '🙂' | 'a\\b' | 'ab' | 0x00af
SELECT 1 AS `a``b`, 2 1st, 3 AS order, 4 limit;
--> INT | INT | INT | INT
--> 1 | 2 | 3 | 4
SELECT /*+ BROADCAST(t) */ 1 -- a comment
+ 2;
--> INT
--> 3
-- Precedence.
SELECT 1 = 1 IS NULL, NOT 1 = 2, -2147483648, 1 - -1, -1::string, ! true = false, 1 << 2 + 1, 16 >> 2, -1 >>> 28;
--> BOOLEAN | BOOLEAN | INT | INT | STRING | BOOLEAN | INT | INT | INT
--> false | true | -2147483648 | 2 | '-1' | true | 8 | 4 | 15
SELECT 1 + 2 * 3, 7 - 2 - 1, 1 | 2 ^ 3 & 4, 2 BETWEEN 1 AND 3 AND false, true OR false AND false, 1 !< 0;
--> INT | INT | INT | BOOLEAN | BOOLEAN | BOOLEAN
--> 7 | 4 | 3 | false | true | true
SELECT 1 IS DISTINCT FROM NULL, NULL IS NOT DISTINCT FROM NULL, NULL IS UNKNOWN, true IS NOT FALSE;
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> true | true | true | true
SELECT 'ab' LIKE ANY ('x%', 'a%'), 'ab' NOT LIKE ALL ('x%', 'a%'), 'a%' LIKE 'a!%' ESCAPE '!';
--> BOOLEAN | BOOLEAN | BOOLEAN
--> true | false | true
-- Calls with a syntax of their own.
SELECT trim(BOTH 'x' FROM 'xax'), trim(LEADING FROM ' a '), trim(TRAILING 'x' FROM 'xax'), trim('x' FROM 'xax');
--> STRING | STRING | STRING | STRING
--> 'a' | 'a ' | 'xa' | 'a'
SELECT substring('hello' FROM 2 FOR 2), position('l' IN 'hello'), overlay('hello' PLACING 'X' FROM 2 FOR 3);
--> STRING | INT | STRING
--> 'el' | 3 | 'hXo'
SELECT extract(YEAR FROM DATE '2024-02-29'), datediff(DAY, DATE '2024-02-01', DATE '2024-03-01');
--> INT | BIGINT
--> 2024 | 29
-- Parentheses around queries.
SELECT 1 IN ((SELECT 1) UNION (SELECT 2)), ((SELECT 1) + 2), 1 IN ((SELECT 1), 2);
--> BOOLEAN | INT | BOOLEAN
--> true | 3 | true
SELECT 1 IN ((SELECT 1 UNION ALL SELECT 2));
--> error 21000
SELECT * FROM ((SELECT 1 AS x) UNION ALL (SELECT 2) ORDER BY x DESC LIMIT 1) t;
--> x INT
--> 2
(SELECT 1) UNION SELECT 2 INTERSECT SELECT 3;
--> INT
--> 1
SELECT * FROM VALUES (1 AS a, 2 AS b), struct(3, 4);
--> col1 INT | col2 INT
--> 1 | 2
--> 3 | 4
VALUES (1) + 1, 3;
--> INT
--> 2
--> 3
-- A join takes in all that stands to its left, across commas.
SELECT * FROM (SELECT 1 AS x WHERE false) a, (SELECT 2 AS y) b RIGHT JOIN (SELECT 3 AS z) c ON x < z;
--> x INT | y INT | z INT
--> NULL | NULL | 3
