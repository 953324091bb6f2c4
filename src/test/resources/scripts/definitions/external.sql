CREATE TABLE delta.`${root}/lake/events` (id INT, day DATE) USING DELTA PARTITIONED BY (day);
INSERT INTO delta.`${root}/lake/events` VALUES (1, DATE '2025-01-01');
CREATE TABLE events (id STRING, day DATE) USING DELTA PARTITIONED BY (day) LOCATION '${root}/lake/events';
--> error 42KD7
CREATE TABLE events USING DELTA LOCATION '${root}/lake/events' AS SELECT 1 AS x;
--> error 42P07
CREATE TABLE events (id INT, day DATE) USING DELTA PARTITIONED BY (day) LOCATION '${root}/lake/events';
INSERT INTO events VALUES (2, DATE '2025-01-02');
ALTER TABLE events RENAME TO happenings;
DROP TABLE happenings;
SELECT * FROM delta.`${root}/lake/events`;
--> id INT | day DATE
--> 1 | 2025-01-01
--> 2 | 2025-01-02
-- An external table keeps its files even where a managed one of its name would lie.
CREATE TABLE inside USING DELTA LOCATION '${root}/inside' AS SELECT 5 AS n;
DROP TABLE inside;
SELECT * FROM inside;
--> error 42P01
DROP TABLE IF EXISTS inside;
CREATE TABLE inside USING DELTA LOCATION '${root}/inside';
SELECT * FROM inside;
--> n INT
--> 5
