-- Forms that Spark lacks. The answers follow PostgreSQL, SQL Server for TOP, and MySQL for LIMIT a, b.
CREATE TABLE staff (id INT, team STRING, pay INT);
INSERT INTO staff VALUES (1, 'ops', 100), (2, 'ops', 80), (3, 'dev', 120), (4, 'dev', 120), (5, 'qa', NULL);
SELECT TOP 2 id FROM staff ORDER BY pay DESC, id DESC;
--> INT
--> 4
--> 3
SELECT DISTINCT TOP (1 + 1) pay FROM staff ORDER BY pay DESC;
--> INT
--> 120
--> 100
SELECT TOP 1 * FROM staff ORDER BY id DESC;
--> INT | STRING | INT
--> 5 | 'qa' | NULL
SELECT TOP 1 WITH TIES team FROM staff ORDER BY pay DESC;
--> STRING
--> 'dev'
--> 'dev'
-- A share is rounded up.
SELECT TOP 40.5 PERCENT id FROM staff ORDER BY id;
--> INT
--> 1
--> 2
--> 3
SELECT count(*) FROM (SELECT TOP 40 PERCENT id FROM staff);
--> BIGINT
--> 2
SELECT TOP 20 PERCENT WITH TIES pay FROM staff ORDER BY pay DESC;
--> INT
--> 120
--> 120
SELECT TOP 101 PERCENT id FROM staff;
--> error 42000
-- TOP belongs to its SELECT, and the ORDER BY to the union or to the parentheses.
SELECT TOP 1 team FROM staff WHERE team = 'ops' UNION ALL SELECT TOP 1 team FROM staff WHERE team = 'dev' ORDER BY 1;
--> STRING
--> 'dev'
--> 'ops'
(SELECT TOP 2 id FROM staff ORDER BY id) ORDER BY id DESC;
--> INT
--> 2
--> 1
SELECT TOP 1 id FROM staff LIMIT 2;
--> error 42601
SELECT id FROM staff ORDER BY id LIMIT 3, 1;
--> INT
--> 4
SELECT pay FROM staff ORDER BY pay NULLS LAST OFFSET 1 ROW FETCH NEXT 2 ROWS WITH TIES;
--> INT
--> 100
--> 120
--> 120
SELECT pay FROM staff ORDER BY pay DESC OFFSET 1 ROW FETCH NEXT 0 ROWS WITH TIES;
--> INT
(WITH s AS (SELECT pay FROM staff) SELECT pay FROM s) ORDER BY pay DESC FETCH FIRST ROW WITH TIES;
--> INT
--> 120
--> 120
SELECT pay FROM staff FETCH FIRST 1 ROW WITH TIES;
--> error 42000
-- A filter from outside is applied after the rows are chosen.
SELECT id FROM (SELECT TOP 1 WITH TIES id, pay FROM staff ORDER BY pay DESC) WHERE pay < 120;
--> INT
SELECT id FROM (SELECT DISTINCT ON (team) id FROM staff ORDER BY team, id) WHERE id = 2;
--> INT
SELECT DISTINCT ON (team) id FROM staff ORDER BY team, id DESC;
--> INT
--> 4
--> 2
--> 5
SELECT DISTINCT ON (1) length(team) AS letters, sum(pay) FROM staff GROUP BY team ORDER BY letters, sum(pay) DESC LIMIT 5;
--> INT | BIGINT
--> 2 | NULL
--> 3 | 240
SELECT DISTINCT ON (pay) pay FROM staff;
--> INT
--> 100
--> 120
--> 80
--> NULL
SELECT DISTINCT ON (pay) team FROM staff GROUP BY team;
--> error 42803
SELECT id, pay > ALL (SELECT pay FROM staff WHERE id > 3), pay < ANY (SELECT pay FROM staff WHERE id > 3), pay = SOME (SELECT pay FROM staff WHERE id > 3), pay <> ALL (SELECT pay FROM staff WHERE id > 9) FROM staff WHERE id IN (1, 3, 5);
--> INT | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> 1 | false | true | NULL | true
--> 3 | false | NULL | true | true
--> 5 | NULL | NULL | NULL | true
SELECT id FROM staff s WHERE pay >= ALL (SELECT pay FROM staff WHERE team = s.team);
--> INT
--> 1
--> 3
--> 4
SELECT team FROM staff GROUP BY team HAVING sum(pay) >= ALL (SELECT sum(pay) FROM staff WHERE pay > 0 GROUP BY team);
--> STRING
--> 'dev'
SELECT id % 2, id % 2 < ALL (VALUES (1)), rank() OVER (ORDER BY id % 2) > ANY (VALUES (1)) FROM staff GROUP BY id % 2;
--> INT | BOOLEAN | BOOLEAN
--> 0 | true | false
--> 1 | false | true
SELECT sum(CASE WHEN pay > ALL (VALUES (90)) THEN 1 END) FROM staff;
--> BIGINT
--> 3
-- The values are compared in the common type, so '9' is the smaller.
SELECT 9 >= ALL (VALUES ('9'), ('10')), array(1, 2) > ALL (VALUES (array(1)), (array(1, NULL))), 1 > ANY (SELECT NULL);
--> BOOLEAN | BOOLEAN | BOOLEAN
--> false | true | NULL
SELECT (1, 2) = ANY (VALUES (1, NULL)), (1, 2) = ANY (VALUES (3, NULL)), (1, 2) <> ALL (VALUES (3, NULL), (1, 3));
--> BOOLEAN | BOOLEAN | BOOLEAN
--> NULL | false | true
SELECT (1, 2) < ANY (VALUES (1, 3));
--> error HYC00
SELECT 1 = ANY (SELECT 1, 2);
--> error 42802
SELECT id FROM staff s ORDER BY id LIMIT 1 FOR UPDATE OF s SKIP LOCKED;
--> INT
--> 1
SELECT id FROM staff ORDER BY id FOR SHARE NOWAIT LIMIT 1;
--> INT
--> 1
SELECT max(id) FROM staff FOR READ ONLY;
--> INT
--> 5
SELECT 'a_b' LIKE 'a\_b' {escape '\'}, 'axb' LIKE 'a\_b' {escape '\'}, 'a%' LIKE 'a\%' {escape '\\'};
--> BOOLEAN | BOOLEAN | BOOLEAN
--> true | false | true
-- Beside Spark's extensions, and in a view.
SELECT TOP 1 WITH TIES id + 1L FROM staff ANTI JOIN VALUES (3) AS gone(id) USING (id) ORDER BY pay DESC;
--> BIGINT
--> 5
FROM staff |> SELECT DISTINCT ON (team) team |> ORDER BY team LIMIT 1, 1;
--> STRING
--> 'ops'
CREATE VIEW best AS SELECT TOP 1 WITH TIES id FROM staff WHERE pay > ANY (SELECT pay FROM staff) ORDER BY pay DESC;
SELECT * FROM best;
--> id INT
--> 3
--> 4
-- The new words are still names.
CREATE TABLE top AS SELECT 1 AS top, 2 AS returning, true AS any, false AS some, 5 AS percent;
SELECT top - 1, top returning, returning top, any = some FROM top returning WHERE returning.top = 1;
--> INT | INT | INT | BOOLEAN
--> 0 | 1 | 2 | false
SELECT top percent, true = any(any), true = some(some) FROM top returning LEFT JOIN staff ON false GROUP BY top;
--> INT | BOOLEAN | BOOLEAN
--> 1 | true | false
SELECT TOP 1 percent FROM top;
--> INT
--> 5
SELECT a FROM VALUES (1) returning (a);
--> INT
--> 1
