-- Spark has no keys: these answers are model-labelled, after PostgreSQL.
CREATE TABLE customers (id BIGINT PRIMARY KEY, email STRING CONSTRAINT one_email UNIQUE, credit INT CHECK (credit >= 0));
CREATE TABLE orders (id INT, line INT, customer BIGINT REFERENCES customers ON DELETE CASCADE, unique INT, CHECK (line > 0), PRIMARY KEY (id, line));
INSERT INTO customers VALUES (1, 'a', NULL), (2, NULL, 0), (3, NULL, 0);
INSERT INTO customers VALUES (1, 'b', 0);
--> error 23505
INSERT INTO customers VALUES (4, 'a', 0);
--> error 23505
INSERT INTO customers VALUES (NULL, 'b', 0);
--> error 23502
INSERT INTO customers VALUES (4, 'b', -1);
--> error 23514
INSERT INTO orders VALUES (1, 1, 99, 0), (1, 2, 99, 0);
INSERT INTO orders VALUES (2, 0, 1, 0);
--> error 23514

-- A constraint without a name is given one.
ALTER TABLE orders DROP CONSTRAINT orders_check;
ALTER TABLE orders DROP CONSTRAINT orders_customer_fkey;
ALTER TABLE orders DROP CONSTRAINT orders_pkey CASCADE;
ALTER TABLE orders DROP PRIMARY KEY;
--> error 42704
ALTER TABLE orders DROP PRIMARY KEY IF EXISTS;
ALTER TABLE orders ADD CONSTRAINT fk FOREIGN KEY (customer) REFERENCES customers (id) ON UPDATE SET NULL DEFERRABLE INITIALLY DEFERRED NOT ENFORCED RELY;
ALTER TABLE orders ADD CONSTRAINT FK CHECK (id > 0);
--> error 42P07
ALTER TABLE orders ADD CONSTRAINT IF NOT EXISTS fk UNIQUE (id);
ALTER TABLE orders DROP FOREIGN KEY (customer);
ALTER TABLE orders DROP FOREIGN KEY fk;
--> error 42704

-- The rows that are there must suit a new key.
ALTER TABLE orders ADD UNIQUE (id);
--> error 23505
CREATE UNIQUE INDEX by_id ON orders (id);
--> error 23505
ALTER TABLE orders ADD PRIMARY KEY (id) NOT ENFORCED;
ALTER TABLE orders ADD PRIMARY KEY (line);
--> error 42000
ALTER TABLE orders ALTER COLUMN id DROP NOT NULL;
--> error 42000
ALTER TABLE customers DROP PRIMARY KEY;
ALTER TABLE customers ADD PRIMARY KEY (email);
--> error 23502
ALTER TABLE customers ADD COLUMN phone STRING UNIQUE;
UPDATE customers SET phone = '1';
--> error 23505

CREATE UNIQUE INDEX IF NOT EXISTS by_line ON orders (line DESC);
CREATE UNIQUE INDEX IF NOT EXISTS by_line ON orders (line DESC);
CREATE INDEX by_line ON orders (line);
--> error 42P07
INSERT INTO orders VALUES (2, 1, 1, 0);
--> error 23505
CREATE INDEX by_line ON customers (id);
DROP INDEX by_line;
--> error 42702
DROP INDEX by_line ON customers;
DROP INDEX by_line;
DROP INDEX by_line;
--> error 42704
DROP INDEX IF EXISTS by_line;
INSERT INTO orders VALUES (2, 1, 1, 0);
CREATE INDEX ON orders (customer);
DROP INDEX default.orders_customer_idx;

CREATE TABLE tree (parent INT REFERENCES tree, id INT CONSTRAINT id_set NOT NULL, PRIMARY KEY (id));
CREATE TABLE bad (a INT, UNIQUE (b));
--> error 42703
CREATE TABLE bad (a INT, UNIQUE (a, A));
--> error 42711
CREATE TABLE bad (a INT REFERENCES nowhere (a));
--> error 42P01
CREATE TABLE bad (a INT REFERENCES customers);
--> error 42000
CREATE TABLE bad (a INT, FOREIGN KEY (a) REFERENCES orders (id, line));
--> error 42000
CREATE TABLE bad (a ARRAY<INT> PRIMARY KEY);
--> error HYC00
CREATE TABLE bad (a INT UNIQUE NULLS NOT DISTINCT);
--> error HYC00
CREATE UNIQUE INDEX bad ON customers (lower(email));
--> error HYC00
CREATE UNIQUE INDEX bad ON customers (email) WHERE id > 1;
--> error HYC00
ALTER TABLE orders SET TBLPROPERTIES ('deltaJdbc.key.k' = '{"name":"k","kind":"UNIQUE","columns":["id"]}');
--> error 42616

ALTER TABLE tree ADD KEY by_parent (parent), ADD key VARCHAR(5);
ALTER TABLE tree DROP INDEX by_parent, DROP key;
DROP INDEX by_parent;
--> error 42704

-- A table is attached only with the keys that it has.
CREATE TABLE mapped (id INT PRIMARY KEY, v INT) TBLPROPERTIES ('delta.columnMapping.mode' = 'name');
CREATE TABLE attached (id INT PRIMARY KEY, v INT UNIQUE) LOCATION '${root}/mapped';
--> error 42KD7
CREATE TABLE attached (id INT PRIMARY KEY, v INT) LOCATION '${root}/mapped';

-- A new schema keeps the keys whose columns it has.
SET overwriteSchema = true;
INSERT OVERWRITE mapped SELECT CAST(NULL AS BIGINT) AS id, 'a' AS w;
--> error 23502
INSERT OVERWRITE mapped SELECT 1L AS id, 'a' AS w FROM range(2);
--> error 23505
