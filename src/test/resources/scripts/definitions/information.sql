CREATE SCHEMA shop;
CREATE TABLE shop.parent (a INT, b VARCHAR(4) DEFAULT 'x', n BIGSERIAL, price DECIMAL(6,2), CONSTRAINT parent_key PRIMARY KEY (a, b), CONSTRAINT cheap CHECK (price < 9));
CREATE TABLE child (x VARCHAR(4), y INT, CONSTRAINT up FOREIGN KEY (x, y) REFERENCES shop.parent (b, a) ON DELETE CASCADE);
CREATE VIEW few AS SELECT y FROM child;
SELECT schema_name FROM information_schema.schemata;
--> STRING
--> 'default'
--> 'shop'
SELECT table_schema, table_name, table_type, view_definition FROM INFORMATION_SCHEMA.TABLES LEFT JOIN information_schema.views USING (table_schema, table_name);
--> STRING | STRING | STRING | STRING
--> 'default' | 'child' | 'BASE TABLE' | NULL
--> 'default' | 'few' | 'VIEW' | 'SELECT y FROM child'
--> 'shop' | 'parent' | 'BASE TABLE' | NULL
SELECT column_name, ordinal_position, data_type, character_maximum_length, numeric_precision, numeric_scale, column_default, is_nullable, identity_generation
FROM information_schema.columns WHERE table_schema = 'shop' OR table_name = 'few';
--> STRING | INT | STRING | INT | INT | INT | STRING | STRING | STRING
--> 'a' | 1 | 'INT' | NULL | 32 | 0 | NULL | 'NO' | NULL
--> 'b' | 2 | 'VARCHAR' | 4 | NULL | NULL | ''x'' | 'NO' | NULL
--> 'n' | 3 | 'BIGINT' | NULL | 64 | 0 | NULL | 'NO' | 'BY DEFAULT'
--> 'price' | 4 | 'DECIMAL' | NULL | 6 | 2 | NULL | 'YES' | NULL
--> 'y' | 1 | 'INT' | NULL | 32 | 0 | NULL | 'YES' | NULL
SELECT table_name, constraint_name, constraint_type, enforced, check_clause
FROM information_schema.table_constraints LEFT JOIN information_schema.check_constraints USING (constraint_schema, constraint_name);
--> STRING | STRING | STRING | STRING | STRING
--> 'child' | 'up' | 'FOREIGN KEY' | 'NO' | NULL
--> 'parent' | 'cheap' | 'CHECK' | 'YES' | 'price < 9'
--> 'parent' | 'parent_key' | 'PRIMARY KEY' | 'YES' | NULL

-- A foreign key follows the renaming of a column that it refers to.
ALTER TABLE shop.parent RENAME a TO first;
SELECT f.column_name, p.table_name, p.column_name, r.delete_rule
FROM information_schema.referential_constraints r
JOIN information_schema.key_column_usage f ON f.constraint_name = r.constraint_name
JOIN information_schema.key_column_usage p ON p.constraint_name = r.unique_constraint_name AND p.ordinal_position = f.position_in_unique_constraint;
--> STRING | STRING | STRING | STRING
--> 'x' | 'parent' | 'b' | 'CASCADE'
--> 'y' | 'parent' | 'first' | 'CASCADE'
SELECT t.table_name, (SELECT count(*) FROM information_schema.columns c WHERE c.table_name = t.table_name) FROM information_schema.tables t;
--> STRING | BIGINT
--> 'child' | 2
--> 'few' | 1
--> 'parent' | 4
CREATE TABLE inventory AS SELECT column_name FROM information_schema.columns WHERE table_name = 'child';
SELECT count(*) FROM inventory, (DESCRIBE information_schema.tables);
--> BIGINT
--> 8

-- A schema of the user's own comes first.
CREATE SCHEMA information_schema;
CREATE TABLE information_schema.tables AS SELECT 'mine' AS table_name;
SELECT table_name FROM information_schema.tables;
--> STRING
--> 'mine'
SELECT count(*) FROM information_schema.views;
--> BIGINT
--> 1
