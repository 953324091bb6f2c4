-- Statements that tune Spark's caches change no answer.
CREATE TABLE t AS SELECT 1 AS x;
CACHE TABLE t;
INSERT INTO t VALUES (2);
REFRESH TABLE t;
SELECT x FROM t;
--> INT
--> 1
--> 2
UNCACHE TABLE t;
CACHE LAZY TABLE t OPTIONS ('storageLevel' 'DISK_ONLY');
UNCACHE TABLE IF EXISTS missing;
CLEAR CACHE;
SELECT count(*) FROM t;
--> BIGINT
--> 2
REFRESH TABLE missing;
--> error 42P01
