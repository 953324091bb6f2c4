-- Forms that Spark lacks. The answers follow PostgreSQL, except that a row which matches twice fails an UPDATE.
CREATE TABLE stock (sku STRING, qty INT, size STRUCT<w: INT, h: INT>);
INSERT INTO stock VALUES ('a', 10, NULL), ('b', 20, NULL), ('c', 30, NULL), ('d', 40, NULL);
CREATE TABLE sold AS SELECT * FROM VALUES ('a', 4, 1), ('c', 30, 1), ('c', 1, 2) AS t(sku, n, shop);
CREATE TABLE shops AS SELECT * FROM VALUES (1, 'north'), (2, 'south') AS t(shop, name);
UPDATE stock s SET qty = qty - sold.n FROM sold JOIN shops USING (shop) WHERE sold.sku = s.sku AND name = 'north';
--> 2 changed
UPDATE stock SET qty = 0 FROM sold WHERE sold.sku = stock.sku;
--> error 21506
WITH one AS (SELECT 1 AS n) UPDATE stock SET qty = qty + n FROM one;
UPDATE stock SET qty = 0 FROM sold WHERE false;
--> 0 changed
-- SQL Server names the target again in FROM. Read as a second table, that would change every row.
UPDATE stock SET qty = 0 FROM (SELECT 1) AS stock;
--> error 42711
DELETE FROM stock USING stock, sold WHERE n = 4;
--> error 42711
DELETE FROM stock USING sold, shops WHERE sold.sku = stock.sku AND sold.shop = shops.shop AND qty = 1;
--> 1 changed
-- Neither form adds columns.
SET mergeSchema = true;
UPDATE stock SET shop = sold.shop FROM sold WHERE sold.sku = stock.sku;
--> error 42703
RESET mergeSchema;
UPDATE stock SET (sku, qty) = ('bb', qty + 1), (size) = ROW(named_struct('w', 1, 'h', 2)) WHERE sku = 'b';
--> 1 changed
UPDATE stock SET (qty, size.h) = (SELECT n, shop FROM sold WHERE sold.sku = stock.sku) WHERE sku <> 'bb';
--> 2 changed
SELECT sku, qty, size.w, size.h FROM stock;
--> STRING | INT | INT | INT
--> 'a' | 4 | NULL | 1
--> 'bb' | 22 | 1 | 2
--> 'd' | NULL | NULL | NULL
UPDATE stock SET (sku, qty) = (SELECT sku, n FROM sold);
--> error 21000
UPDATE stock SET (sku, qty) = (SELECT sku, n, shop FROM sold);
--> error 42802
UPDATE stock SET (sku, qty) = ('a', 1, 2);
--> error 42601
MERGE INTO stock t USING shops s ON s.shop = t.size.h WHEN MATCHED THEN UPDATE SET (sku, qty) = (name, DEFAULT);
--> 2 changed
-- The values come from one row of the subquery, even if it is chosen by chance.
UPDATE stock SET (sku, qty) = (SELECT CAST(id AS STRING), id FROM range(10000) ORDER BY rand() LIMIT 1);
--> 3 changed
SELECT count(*) FROM stock WHERE sku = qty;
--> BIGINT
--> 3
CREATE STREAM s AS UPDATE stock SET qty = n FROM STREAM(sold) s WHERE s.sku = stock.sku RETURNING qty;
--> error HYC00
CREATE STREAM s AS INSERT INTO shops SELECT TOP 1 WITH TIES shop, sku FROM STREAM(sold) ORDER BY n;
--> error HYC00
CREATE STREAM s AS INSERT INTO shops SELECT DISTINCT ON (shop) shop, sku FROM STREAM(sold);
--> error HYC00
CREATE STREAM s AS INSERT INTO shops SELECT shop, name FROM shops WHERE shop > ALL (SELECT shop FROM STREAM(sold));
--> error HYC00
CREATE STREAM s AS DELETE FROM shops USING STREAM(sold) s WHERE s.shop = shops.shop AND n > ALL (VALUES (1), (5));
RUN STREAM s;
SELECT name FROM shops;
--> STRING
--> 'south'
