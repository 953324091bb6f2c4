-- How a query's columns find the table's: by position, by list and by name.
CREATE TABLE t (id INT, s STRUCT<a: INT, b: STRING>, list ARRAY<STRUCT<x: INT, y: INT>>, m MAP<STRING, STRUCT<x: INT, y: INT>>, d DECIMAL(4,1));
INSERT INTO t SELECT '1', named_struct('b', 2, 'a', 3), array(named_struct('y', 4, 'x', 5), NULL), map('k', named_struct('y', 6, 'x', 7)), 1.25;
INSERT INTO t BY NAME SELECT named_struct('b', 2, 'a', 3) AS S, 2.9 AS ID, array(named_struct('y', 4, 'x', 5)) AS list;
INSERT INTO t (s, id) VALUES (named_struct('b', 2, 'a', 3), 3), (NULL, 4);
INSERT INTO t BY NAME SELECT named_struct('b', 'two', 'a', 3) AS s, 5 AS id;
SELECT * FROM t;
--> id INT | s STRUCT | list ARRAY | m MAP | d DECIMAL(4,1)
--> 1 | (2, '3') | [(4, 5), NULL] | {'k': (6, 7)} | 1.3
--> 2 | (2, '3') | [(4, 5)] | NULL | NULL
--> 3 | (2, '3') | NULL | NULL | NULL
--> 4 | NULL | NULL | NULL | NULL
--> 5 | (3, 'two') | NULL | NULL | NULL
INSERT INTO t VALUES (1);
--> error 42802
INSERT INTO t (id, id) VALUES (1, 2);
--> error 42711
INSERT INTO t (idd) VALUES (1);
--> error 42703
INSERT INTO t (id, d) VALUES (1);
--> error 42802
INSERT INTO t BY NAME SELECT 1 AS id, 2 AS ID;
--> error 42711
INSERT INTO t (s) VALUES (named_struct('a', 1));
--> error 42KD7
INSERT INTO t (s) VALUES (named_struct('a', 1, 'b', 'x', 'c', 2));
--> error 42KD7
INSERT INTO t (id) VALUES (array(1));
--> error 42804
INSERT INTO t (id) VALUES ('one');
--> error 22018
INSERT INTO t (d) VALUES (1000);
--> error 22003
SELECT count(*) FROM t;
--> BIGINT
--> 5
-- Static and dynamic partitions.
CREATE TABLE p (a INT, id INT, b STRING) PARTITIONED BY (a, b);
INSERT INTO p VALUES (1, 1, 'x'), (1, 2, 'y'), (2, 3, 'x'), (NULL, 4, NULL);
INSERT INTO p PARTITION (a = 3, b = 'z') VALUES (5);
INSERT OVERWRITE p PARTITION (a = 1, b) VALUES (6, 'z');
SELECT * FROM p;
--> a INT | id INT | b STRING
--> 1 | 6 | 'z'
--> 2 | 3 | 'x'
--> 3 | 5 | 'z'
--> NULL | 4 | NULL
INSERT OVERWRITE p PARTITION (a = NULL, b = NULL) VALUES (7);
INSERT INTO p PARTITION (id = 1) VALUES (1, 'x');
--> error 42000
INSERT INTO p PARTITION (a = 1) (a, id) VALUES (1, 2);
--> error 42711
INSERT INTO p PARTITION (b = 'w') (id) VALUES (8);
SELECT * FROM p;
--> a INT | id INT | b STRING
--> 1 | 6 | 'z'
--> 2 | 3 | 'x'
--> 3 | 5 | 'z'
--> NULL | 7 | NULL
--> NULL | 8 | 'w'
INSERT INTO p REPLACE WHERE id < 6 VALUES (9, 1, 'r');
INSERT INTO p REPLACE WHERE id < 6 VALUES (9, NULL, 'r');
--> error 23514
INSERT INTO p REPLACE WHERE a = 9 SELECT * FROM p WHERE false;
SELECT * FROM p;
--> a INT | id INT | b STRING
--> 1 | 6 | 'z'
--> NULL | 7 | NULL
--> NULL | 8 | 'w'
INSERT OVERWRITE p SELECT a, id + 10, b FROM p WHERE id > 6;
SELECT * FROM p;
--> a INT | id INT | b STRING
--> NULL | 17 | NULL
--> NULL | 18 | 'w'
INSERT INTO p SELECT * FROM p WHERE false;
UPDATE p SET id = 0 WHERE id = -1;
--> 0 changed
DELETE FROM p WHERE id = -1;
--> 0 changed
MERGE INTO p USING (SELECT -1 AS id) s ON p.id = s.id WHEN MATCHED THEN DELETE;
--> 0 changed
TRUNCATE TABLE p;
--: columns version, operation
DESCRIBE HISTORY p;
--> BIGINT | STRING
--> 0 | 'CREATE TABLE'
--> 1 | 'WRITE'
--> 2 | 'WRITE'
--> 3 | 'WRITE'
--> 4 | 'WRITE'
--> 5 | 'WRITE'
--> 6 | 'WRITE'
--> 7 | 'WRITE'
--> 8 | 'WRITE'
--> 9 | 'TRUNCATE'
