-- The name of NULL's folder is stored as NULL, like an empty string, and the table's rules see it so.
CREATE TABLE t (id INT, p STRING) PARTITIONED BY (p);
INSERT INTO t VALUES (1, '__HIVE_DEFAULT_PARTITION__'), (2, ''), (3, 'x'), (4, 'y');
UPDATE t SET p = '__HIVE_DEFAULT_PARTITION__' WHERE id = 3;
--> 1 changed
SELECT id FROM t WHERE p IS NULL;
--> INT
--> 1
--> 2
--> 3
CREATE TABLE u (id INT, p STRING NOT NULL) PARTITIONED BY (p);
INSERT INTO u VALUES (1, '__HIVE_DEFAULT_PARTITION__');
--> error 23502
