CREATE TABLE sales (city STRING, amount INT);
INSERT INTO sales VALUES ('Oslo', 3), ('Oslo', 4), ('Rome', 5);
CREATE VIEW everything AS SELECT * FROM sales;
CREATE VIEW totals (place, total) COMMENT 'by city' AS SELECT city, sum(amount) AS s FROM everything GROUP BY city;
SELECT totals.place, total FROM totals;
--> STRING | BIGINT
--> 'Oslo' | 7
--> 'Rome' | 5
DESCRIBE totals;
--> STRING | STRING | STRING
--> 'place' | 'string' | NULL
--> 'total' | 'bigint' | NULL
-- A view keeps the columns that it was made with, and sees new rows.
ALTER TABLE sales ADD COLUMN note STRING FIRST;
INSERT INTO sales VALUES ('late', 'Rome', 1);
SELECT * FROM everything WHERE city = 'Rome';
--> city STRING | amount INT
--> 'Rome' | 1
--> 'Rome' | 5
CREATE VIEW totals AS SELECT 1 AS x;
--> error 42P07
CREATE VIEW IF NOT EXISTS totals AS SELECT 1 AS x;
CREATE OR REPLACE VIEW everything AS SELECT place AS city, total AS amount FROM totals;
--> error 42000
CREATE OR REPLACE VIEW sales AS SELECT 1 AS x;
--> error 42809
CREATE VIEW short (a) AS SELECT 1 AS x, 2 AS y;
--> error 42802
CREATE VIEW doubled AS SELECT 1 AS x, 2 AS X;
--> error 42711
DELETE FROM totals;
--> error 42809
SELECT * FROM totals VERSION AS OF 0;
--> error 42809
DROP TABLE totals;
--> error 42809
DROP VIEW sales;
--> error 42809
ALTER VIEW totals RENAME TO sums;
ALTER VIEW everything AS SELECT city, amount * 10 AS amount FROM sales;
SELECT * FROM sums;
--> place STRING | total BIGINT
--> 'Oslo' | 70
--> 'Rome' | 60
-- A temporary view hides a table, but not from a stored view.
CREATE TEMPORARY VIEW own AS SELECT 'Bern' AS city, 9 AS amount;
CREATE VIEW leaning AS SELECT * FROM own;
--> error 42P01
CREATE TEMPORARY VIEW own AS SELECT 1 AS x;
--> error 42P07
CREATE OR REPLACE TEMPORARY VIEW own AS SELECT * FROM own;
--> error 42000
ALTER VIEW own RENAME TO sales;
SELECT * FROM sales;
--> city STRING | amount INT
--> 'Bern' | 9
SELECT * FROM sums;
--> place STRING | total BIGINT
--> 'Oslo' | 70
--> 'Rome' | 60
DROP VIEW sales;
SELECT count(*) FROM sales;
--> BIGINT
--> 4
DROP TABLE sales;
SELECT * FROM sums;
--> error 42P01
DROP VIEW sums;
DROP VIEW sums;
--> error 42P01
DROP VIEW IF EXISTS sums;
