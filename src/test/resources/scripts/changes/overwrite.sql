-- Dynamic mode replaces only the partitions that receive rows.
CREATE TABLE t (id INT, day DATE, at TIMESTAMP) PARTITIONED BY (day, at);
INSERT INTO t VALUES (1, '2024-01-01', '2024-01-01 10:00:00'), (2, '2024-01-01', '2024-01-01 11:00:00'), (3, '2024-01-02', NULL), (4, NULL, NULL);
SET spark.sql.sources.partitionOverwriteMode = dynamic;
INSERT OVERWRITE t VALUES (5, '2024-01-01', '2024-01-01 10:00:00'), (6, NULL, NULL);
INSERT OVERWRITE t SELECT * FROM t WHERE false;
INSERT OVERWRITE t PARTITION (day = '2024-01-01', at) VALUES (7, '2024-01-01 12:00:00');
SELECT * FROM t;
--> id INT | day DATE | at TIMESTAMP
--> 2 | 2024-01-01 | 2024-01-01T11:00
--> 3 | 2024-01-02 | NULL
--> 5 | 2024-01-01 | 2024-01-01T10:00
--> 6 | NULL | NULL
--> 7 | 2024-01-01 | 2024-01-01T12:00
INSERT OVERWRITE t PARTITION (day = '2024-01-01', at = '2024-01-01 11:00:00') SELECT 8 WHERE false;
SELECT id FROM t;
--> INT
--> 2
--> 3
--> 5
--> 6
--> 7
CREATE TABLE plain (id INT);
INSERT INTO plain VALUES (1);
INSERT OVERWRITE plain VALUES (2);
SELECT * FROM plain;
--> id INT
--> 2
SET spark.sql.sources.partitionOverwriteMode = static;
INSERT OVERWRITE t PARTITION (day, at) SELECT id + 10, day, at FROM t WHERE id = 3;
SELECT * FROM t;
--> id INT | day DATE | at TIMESTAMP
--> 13 | 2024-01-02 | NULL
INSERT OVERWRITE t SELECT * FROM t WHERE false;
SELECT count(*) FROM t;
--> BIGINT
--> 0
-- A column of VALUES gets one type before it is stored.
CREATE TABLE v (s STRING, b BOOLEAN, n SMALLINT, p STRING NOT NULL) PARTITIONED BY (p);
INSERT INTO v VALUES (1, 'yes', 1.9, 'x'), (2.5, 'no', -1.9, 'x');
INSERT INTO v VALUES (DATE '2024-01-01', 0, true, 7);
INSERT INTO v VALUES ('a', true, 40000, 'x');
--> error 22003
SELECT * FROM v;
--> s STRING | b BOOLEAN | n SMALLINT | p STRING
--> '1.0' | true | 1 | 'x'
--> '2.5' | false | -1 | 'x'
--> '2024-01-01' | false | 1 | '7'
