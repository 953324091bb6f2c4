-- window(time, length, slide, offset) groups rows by spans of time.
CREATE TABLE clicks AS SELECT * FROM VALUES
  ('a', TIMESTAMP '2024-01-01 00:00:00'), ('a', TIMESTAMP '2024-01-01 00:09:59.999999'), ('b', TIMESTAMP '2024-01-01 00:10:00'),
  ('b', TIMESTAMP '1969-12-31 23:55:00'), ('c', NULL) AS t(page, at);
SELECT * FROM (SELECT page, window(at, '10 minutes'), count(*) FROM clicks GROUP BY page, window(at, '10 minutes'));
--> page STRING | window STRUCT | count(1) BIGINT
--> 'a' | (2024-01-01T00:00, 2024-01-01T00:10) | 2
--> 'b' | (1969-12-31T23:50, 1970-01-01T00:00) | 1
--> 'b' | (2024-01-01T00:10, 2024-01-01T00:20) | 1
SELECT window.start, window.end, count(*) FROM clicks GROUP BY window(at, '10 minutes', '5 minutes') ORDER BY window.start;
--> TIMESTAMP | TIMESTAMP | BIGINT
--> 1969-12-31T23:50 | 1970-01-01T00:00 | 1
--> 1969-12-31T23:55 | 1970-01-01T00:05 | 1
--> 2023-12-31T23:55 | 2024-01-01T00:05 | 1
--> 2024-01-01T00:00 | 2024-01-01T00:10 | 2
--> 2024-01-01T00:05 | 2024-01-01T00:15 | 2
--> 2024-01-01T00:10 | 2024-01-01T00:20 | 1
SELECT window.start, count(*) AS n FROM clicks WHERE page <> 'a' GROUP BY window(at, '1 week', '1 week', '-3 days');
--> TIMESTAMP | BIGINT
--> 1969-12-29T00:00 | 1
--> 2024-01-01T00:00 | 1
SELECT page, window(CAST(at AS TIMESTAMP_NTZ), '1 hour 30 minutes') AS w FROM clicks;
--> STRING | STRUCT
--> 'a' | (2024-01-01T00:00, 2024-01-01T01:30)
--> 'a' | (2024-01-01T00:00, 2024-01-01T01:30)
--> 'b' | (1969-12-31T22:30, 1970-01-01T00:00)
--> 'b' | (2024-01-01T00:00, 2024-01-01T01:30)
SELECT count(*) FROM clicks GROUP BY window(date(at), '1 day', '16 hours');
--> BIGINT
--> 1
--> 3
SELECT count(*) FROM clicks GROUP BY window(at, '1 month');
--> error 42804
SELECT count(*) FROM clicks GROUP BY window(at, '1 hour', '2 hours');
--> error 42804
SELECT count(*) FROM clicks GROUP BY window(at, '1 hour'), window(at, '2 hours');
--> error 42000
