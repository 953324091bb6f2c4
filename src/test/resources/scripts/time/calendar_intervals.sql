-- make_interval moves a time by months, then by days of the calendar, then by elapsed time.
SET TIME ZONE 'America/Los_Angeles';
CREATE TABLE moves AS SELECT * FROM VALUES
  (1, TIMESTAMP '2024-01-31 02:30:00', 1), (2, TIMESTAMP '2024-03-09 12:00:00', 0), (3, TIMESTAMP '2024-12-04 01:30:00', -1),
  (4, NULL, 1), (5, TIMESTAMP '2024-03-10 01:00:00', NULL) AS t(id, at, n);
SELECT id, string(at + make_interval(0, n, 0, 1)), string(at - make_interval(n, 0, n, 0, -24, 1, 0.5)), string(make_interval() + at) FROM moves;
--> INT | STRING | STRING | STRING
--> 1 | '2024-03-01 02:30:00' | '2023-01-25 02:28:59.5' | '2024-01-31 02:30:00'
--> 2 | '2024-03-10 12:00:00' | '2024-03-10 12:58:59.5' | '2024-03-09 12:00:00'
--> 3 | '2024-11-05 01:30:00' | '2025-12-12 01:28:59.5' | '2024-12-04 01:30:00'
--> 4 | NULL | NULL | NULL
--> 5 | NULL | NULL | '2024-03-10 01:00:00'
SELECT id, date(at) + make_interval(0, n, 1, n), string(CAST(at AS TIMESTAMP_NTZ) + make_interval(0, 0, 0, 0, 24)), date(at) - make_interval(0, 0, 0, 0, n - n) FROM moves;
--> INT | DATE | STRING | DATE
--> 1 | 2024-03-08 | '2024-02-01 02:30:00' | 2024-01-31
--> 2 | 2024-03-16 | '2024-03-10 12:00:00' | 2024-03-09
--> 3 | 2024-11-10 | '2024-12-05 01:30:00' | 2024-12-04
--> 4 | NULL | NULL | NULL
--> 5 | NULL | '2024-03-11 01:00:00' | NULL
SELECT date(at) + make_interval(0, 0, 0, 0, 1) FROM moves;
--> error 22023
SELECT make_interval(1) - at FROM moves;
--> error HYC00
-- A wall clock that the zone skips is subtracted as it is.
SELECT string(TIMESTAMP_NTZ '2024-03-10 02:30:00' - at), string(at - TIMESTAMP_NTZ '2024-03-10 02:30:00') FROM moves WHERE id = 2;
--> STRING | STRING
--> 'INTERVAL '0 14:30:00' DAY TO SECOND' | 'INTERVAL '-0 14:30:00' DAY TO SECOND'
