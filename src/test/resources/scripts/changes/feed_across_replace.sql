-- The rows that a REPLACE removes keep their values, wherever the old table stored them.
CREATE TABLE t (a INT, b INT, gone INT, s STRUCT<x: INT>) PARTITIONED BY (b) TBLPROPERTIES ('delta.columnMapping.mode' = 'name', 'delta.enableChangeDataFeed' = 'true');
INSERT INTO t VALUES (1, 2, 3, struct(4));
CREATE OR REPLACE TABLE t TBLPROPERTIES ('delta.columnMapping.mode' = 'name', 'delta.enableChangeDataFeed' = 'true') AS SELECT 6 b, 5L a, named_struct('x', 7) s, 'x' fresh;
SELECT a, b, s.x, fresh, _change_type, _commit_version FROM table_changes('t', 2);
--> BIGINT | INT | INT | STRING | STRING | BIGINT
--> 1 | 2 | 4 | NULL | 'delete' | 2
--> 5 | 6 | 7 | 'x' | 'insert' | 2
CREATE OR REPLACE TABLE t TBLPROPERTIES ('delta.columnMapping.mode' = 'name', 'delta.enableChangeDataFeed' = 'true') AS SELECT true a;
SELECT a FROM table_changes('t', 3);
--> error HYC00
-- Columns that keep their names and types keep their mapping, so a range can span the REPLACE.
CREATE TABLE u (a INT, s STRUCT<x: INT>) TBLPROPERTIES ('delta.columnMapping.mode' = 'id', 'delta.enableChangeDataFeed' = 'true');
INSERT INTO u VALUES (1, struct(2));
CREATE OR REPLACE TABLE u TBLPROPERTIES ('delta.columnMapping.mode' = 'id', 'delta.enableChangeDataFeed' = 'true') AS SELECT 9 fresh, named_struct('x', a) s, s.x a FROM u;
SELECT a, s.x, fresh, _change_type, _commit_version FROM table_changes('u', 1);
--> INT | INT | INT | STRING | BIGINT
--> 1 | 2 | NULL | 'delete' | 2
--> 1 | 2 | NULL | 'insert' | 1
--> 2 | 1 | 9 | 'insert' | 2
