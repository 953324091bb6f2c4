CREATE TABLE people (id INT NOT NULL COMMENT 'key', name VARCHAR(5), home STRUCT<zip: CHAR(2), tags: ARRAY<STRING>>, land STRING)
USING DELTA PARTITIONED BY (land) COMMENT 'all of them' TBLPROPERTIES ('team' = 'crm');
INSERT INTO people VALUES (1, 'ann', named_struct('zip', 'x', 'tags', array('a')), 'se'), (2, 'bo', NULL, 'no');
DESCRIBE people;
--> STRING | STRING | STRING
--> '# Partition Information' | '' | ''
--> '# col_name' | 'data_type' | 'comment'
--> 'home' | 'struct<zip:string,tags:array<string>>' | NULL
--> 'id' | 'int' | 'key'
--> 'land' | 'string' | NULL
--> 'land' | 'string' | NULL
--> 'name' | 'string' | NULL
DESCRIBE PEOPLE id;
--> STRING | STRING
--> 'col_name' | 'id'
--> 'comment' | 'key'
--> 'data_type' | 'int'
SHOW COLUMNS IN people;
--> STRING
--> 'home'
--> 'id'
--> 'land'
--> 'name'
SHOW PARTITIONS people;
--> STRING
--> 'no'
--> 'se'
SHOW TBLPROPERTIES people;
--> STRING | STRING
--> 'delta.minReaderVersion' | '1'
--> 'delta.minWriterVersion' | '2'
--> 'team' | 'crm'
--: columns description, partitionColumns, numFiles, properties, minReaderVersion, minWriterVersion, tableFeatures
DESCRIBE DETAIL people;
--> STRING | ARRAY | BIGINT | MAP | INT | INT | ARRAY
--> 'all of them' | ['land'] | 2 | {'team': 'crm'} | 1 | 2 | ['appendOnly', 'invariants']
-- The four save modes.
CREATE TABLE people AS SELECT 1 AS x;
--> error 42P07
CREATE TABLE IF NOT EXISTS people AS SELECT 1 AS x;
CREATE TABLE copied AS SELECT id, name, id * 1.5 AS score FROM people;
INSERT INTO copied VALUES (NULL, 'short', 0);
INSERT INTO copied VALUES (3, 'too long', 0);
--> error 22001
DESCRIBE copied;
--> STRING | STRING | STRING
--> 'id' | 'int' | 'key'
--> 'name' | 'string' | NULL
--> 'score' | 'decimal(13,1)' | NULL
CREATE OR REPLACE TABLE copied PARTITIONED BY (half) AS SELECT id % 2 AS half, upper(name) AS name FROM copied WHERE id IS NOT NULL;
SELECT * FROM copied;
--> half INT | name STRING
--> 0 | 'BO'
--> 1 | 'ANN'
SELECT count(*) FROM copied VERSION AS OF 1;
--> BIGINT
--> 3
-- Spark commits this too, as the next answers show, but then reports an internal error of its own.
REPLACE TABLE copied USING DELTA PARTITIONED BY (half) AS SELECT 1 AS half, DATE '2025-01-31' AS day;
SELECT * FROM copied;
--> half INT | day DATE
--> 1 | 2025-01-31
REPLACE TABLE absent (x INT) USING DELTA;
--> error 42P01
--: columns version, operation
DESCRIBE HISTORY copied;
--> BIGINT | STRING
--> 0 | 'CREATE TABLE AS SELECT'
--> 1 | 'WRITE'
--> 2 | 'CREATE OR REPLACE TABLE AS SELECT'
--> 3 | 'REPLACE TABLE AS SELECT'
--: columns version
DESCRIBE HISTORY copied LIMIT 2;
--> BIGINT
--> 2
--> 3
-- A failed creation leaves the name free.
CREATE TABLE halved AS SELECT id / (id - id) AS x FROM people;
--> error 22012
SELECT * FROM halved;
--> error 42P01
CREATE TABLE broken (a INT, A INT);
--> error 42711
CREATE TABLE broken (a INT) PARTITIONED BY (b);
--> error 42703
CREATE TABLE broken (a INT, b INT) TBLPROPERTIES ('delta.apendOnly' = 'true');
--> error 42616
CREATE TABLE broken (a INT, b INT GENERATED ALWAYS AS (c + 1));
--> error 42703
CREATE TABLE mistyped (a INT, b BIGINT GENERATED ALWAYS AS (a + 1));
--> error 42804
CREATE TABLE broken (a INT, b DOUBLE GENERATED ALWAYS AS (rand()));
--> error 42000
CREATE TABLE broken (a INT, b STRING GENERATED ALWAYS AS IDENTITY);
--> error 42804
CREATE TABLE broken (a INT, b INT DEFAULT 'many') TBLPROPERTIES ('delta.feature.allowColumnDefaults' = 'supported');
--> error 22018
CREATE TABLE spans AS SELECT INTERVAL 1 DAY AS span;
--> error HYC00
CREATE TABLE broken (a INT);
CREATE TABLE twin LIKE people;
DESCRIBE twin;
--> STRING | STRING | STRING
--> '# Partition Information' | '' | ''
--> '# col_name' | 'data_type' | 'comment'
--> 'home' | 'struct<zip:string,tags:array<string>>' | NULL
--> 'id' | 'int' | 'key'
--> 'land' | 'string' | NULL
--> 'land' | 'string' | NULL
--> 'name' | 'string' | NULL
SELECT count(*) FROM twin;
--> BIGINT
--> 0
ALTER TABLE twin RENAME TO sibling;
SELECT count(*) FROM sibling;
--> BIGINT
--> 0
SELECT count(*) FROM twin;
--> error 42P01
DROP TABLE twin;
--> error 42P01
DROP TABLE IF EXISTS twin;

CREATE TABLE defaulted (a STRING DEFAULT 'x', b INT);
SELECT * FROM (DESCRIBE EXTENDED defaulted) WHERE col_name IN ('a', '# Column Default Values') AND comment IS NOT NULL;
--> col_name STRING | data_type STRING | comment STRING
--> '# Column Default Values' | '' | ''
--> 'a' | 'string' | ''x''
