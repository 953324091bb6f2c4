-- Spark has no ON CONFLICT: these answers are model-labelled, after PostgreSQL.
CREATE TABLE t (id INT PRIMARY KEY, email VARCHAR(8) CONSTRAINT one_email UNIQUE, hits INT DEFAULT 1 CHECK (hits < 100));
INSERT INTO t (id, email) VALUES (1, 'a') ON CONFLICT DO NOTHING;
INSERT INTO t (id, email) VALUES (1, 'b'), (2, 'a') ON CONFLICT DO NOTHING;
INSERT INTO t (id, email) VALUES (2, 'a') ON CONFLICT (id) DO NOTHING;
--> error 23505

-- The rows are judged in their order, each against those that got in.
INSERT INTO t (id, email) VALUES (2, 'b'), (3, 'b'), (3, 'c'), (4, 'c'), (4, NULL), (5, NULL), (1, 'd'), (6, 'd'), (5, 'e') ON CONFLICT DO NOTHING;
SELECT id, email FROM t;
--> INT | STRING
--> 1 | 'a'
--> 2 | 'b'
--> 3 | 'c'
--> 4 | NULL
--> 5 | NULL
--> 6 | 'd'
DELETE FROM t WHERE id > 2;
--> 4 changed
INSERT INTO t SELECT id / 2, NULL, id FROM range(2, 8) ORDER BY id ON CONFLICT (id) DO NOTHING RETURNING id, hits;
--> INT | INT
--> 3 | 6

INSERT INTO t (id, email) VALUES (9, 'a'), (4, 'z') ON CONFLICT (email) DO UPDATE SET hits = hits + excluded.hits RETURNING id, hits;
--> INT | INT
--> 1 | 2
--> 4 | 1
INSERT INTO t AS old VALUES (7, 'a', 50), (8, 'b', 0) ON CONFLICT ON CONSTRAINT one_email
DO UPDATE SET (id, hits) = (excluded.id, excluded.hits) WHERE excluded.hits > old.hits RETURNING old.id;
--> INT
--> 7
WITH more AS (SELECT 2 AS id, 5 AS step) INSERT INTO t SELECT id, 'q', 0 FROM more
ON CONFLICT (id) DO UPDATE SET hits = t.hits + (SELECT step FROM more);
SELECT id, email, hits FROM t;
--> INT | STRING | INT
--> 2 | 'b' | 6
--> 3 | NULL | 6
--> 4 | 'z' | 1
--> 7 | 'a' | 50

INSERT INTO t VALUES (2, 'x', 0) ON CONFLICT (id) DO UPDATE SET email = 'a';
--> error 23505
INSERT INTO t VALUES (2, 'x', 0) ON CONFLICT (id) DO UPDATE SET hits = 100;
--> error 23514
INSERT INTO t VALUES (20, 'x', 100) ON CONFLICT DO NOTHING;
--> error 23514
INSERT INTO t VALUES (NULL, 'x', 0) ON CONFLICT DO NOTHING;
--> error 23502
INSERT INTO t VALUES (20, 'x', 0), (20, 'y', 0) ON CONFLICT (id) DO UPDATE SET hits = 0;
--> error 21000
INSERT INTO t VALUES (2, 'x', 0) ON CONFLICT (hits) DO NOTHING;
--> error 42P10
INSERT INTO t VALUES (2, 'x', 0) ON CONFLICT DO UPDATE SET hits = 0;
--> error 42P10
INSERT INTO t VALUES (2, 'x', 0) ON CONFLICT ON CONSTRAINT other DO NOTHING;
--> error 42704
INSERT OVERWRITE t VALUES (2, 'x', 0) ON CONFLICT DO NOTHING;
--> error HYC00

-- A key may be on a generated column, and `excluded` has its value.
CREATE TABLE people (id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, email STRING, folded STRING GENERATED ALWAYS AS (lower(email)) UNIQUE);
INSERT INTO people (email) VALUES ('A'), ('a'), ('B') ON CONFLICT DO NOTHING;
INSERT INTO people (email) VALUES ('b'), ('C') ON CONFLICT (folded) DO UPDATE SET email = excluded.folded;
SELECT email, folded, id > 0 FROM people;
--> STRING | STRING | BOOLEAN
--> 'A' | 'a' | true
--> 'C' | 'c' | true
--> 'b' | 'b' | true

CREATE TABLE events (id INT);
INSERT INTO events VALUES (1), (1), (2) ON CONFLICT DO NOTHING;
CREATE TABLE seen (id INT PRIMARY KEY);
CREATE STREAM firsts AS INSERT INTO seen SELECT id FROM STREAM(events) ON CONFLICT DO NOTHING;
RUN STREAM firsts;
SELECT id FROM seen;
--> INT
--> 1
--> 2
