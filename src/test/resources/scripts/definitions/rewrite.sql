-- What a migration does to a table that was created plainly.
CREATE TABLE t (id INT PRIMARY KEY, name VARCHAR(5), price DECIMAL(5,2), code TEXT, region TEXT) PARTITIONED BY (region);
INSERT INTO t VALUES (1, 'one', 1.25, '007', 'north'), (2, NULL, 2.50, '8', 'south');
ALTER TABLE t RENAME COLUMN id TO t_id, RENAME region TO area;
ALTER TABLE t ALTER COLUMN t_id SET DATA TYPE BIGINT;
INSERT INTO t (t_id) VALUES (2);
--> error 23505
ALTER TABLE t CHANGE name label VARCHAR(3);
ALTER TABLE t MODIFY label VARCHAR(2);
--> error 22001
ALTER TABLE t ALTER COLUMN price TYPE DECIMAL(5,1);
--> error 42KD7
ALTER TABLE t ALTER COLUMN price DECIMAL(5,3) NOT NULL;
ALTER TABLE t ALTER COLUMN code TYPE INT;
--> error 42KD7
ALTER TABLE t ALTER COLUMN code TYPE INT USING CAST(code AS INT) + t_id;
SELECT * FROM t;
--> t_id BIGINT | label STRING | price DECIMAL(5,3) | code INT | area STRING
--> 1 | 'one' | 1.250 | 8 | 'north'
--> 2 | NULL | 2.500 | 10 | 'south'
ALTER TABLE t DROP COLUMN code CASCADE, ADD COLUMN code INT;
SELECT count(code) FROM t;
--> BIGINT
--> 0
SELECT minReaderVersion, minWriterVersion FROM (DESCRIBE DETAIL t);
--> INT | INT
--> 1 | 2
SELECT id, name FROM t VERSION AS OF 1;
--> INT | STRING
--> 1 | 'one'
--> 2 | NULL

ALTER TABLE t ADD must INT NOT NULL;
--> error 23502
ALTER TABLE t ADD same INT DEFAULT 1 UNIQUE;
--> error 23505
ALTER TABLE t ADD active BOOLEAN DEFAULT TRUE NOT NULL, ADD n BIGSERIAL, ADD twice BIGINT GENERATED ALWAYS AS (t_id * 2) STORED,
  ADD token UUID DEFAULT gen_random_uuid();
INSERT INTO t (t_id, price) VALUES (3, 0), (4, 0);
SELECT count_if(active), count(DISTINCT n), sum(twice), count(DISTINCT token) FROM t;
--> BIGINT | BIGINT | BIGINT | BIGINT
--> 4 | 4 | 20 | 4
ALTER TABLE t DROP COLUMN t_id;
--> error 42000

-- A column's rules follow its name, and go with it.
CREATE TABLE r (id INT NOT NULL, date TIMESTAMP CHECK (CAST(date AS DATE) > DATE '2000-01-01'), day DATE GENERATED ALWAYS AS (date(date)),
  state ENUM('new', 'paid'));
INSERT INTO r (id, date, state) VALUES (7, TIMESTAMP '2025-01-02 03:04:05', 'new');
INSERT INTO r (id, state) VALUES (8, 'lost');
--> error 23514
ALTER TABLE r RENAME date TO placed, DROP state, ALTER COLUMN IF EXISTS absent SET NOT NULL, MODIFY id INT NOT NULL AUTO_INCREMENT;
INSERT INTO r (placed) VALUES (TIMESTAMP '1999-01-01 00:00:00');
--> error 23514
INSERT INTO r (placed) VALUES (TIMESTAMP '2026-01-01 00:00:00');
SELECT id, day FROM r;
--> BIGINT | DATE
--> 7 | 2025-01-02
--> 8 | 2026-01-01

-- Deleted rows stay deleted, and the clustering follows a name.
CREATE TABLE c CLUSTER BY (id) TBLPROPERTIES ('delta.enableDeletionVectors' = 'true')
AS SELECT id, id AS v FROM range(3);
DELETE FROM c WHERE id = 1;
ALTER TABLE c RENAME COLUMN id TO k;
SELECT k, (SELECT clusteringColumns[0] FROM (DESCRIBE DETAIL c)) FROM c;
--> BIGINT | STRING
--> 0 | 'k'
--> 2 | 'k'
ALTER TABLE c SET TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true');
ALTER TABLE c RENAME COLUMN v TO w;
--> error HYC00
ALTER TABLE c ADD flag INT DEFAULT 1;
SELECT k, flag, _change_type FROM table_changes('c', 4);
--> BIGINT | INT | STRING
--> 0 | 1 | 'insert'
--> 0 | NULL | 'delete'
--> 2 | 1 | 'insert'
--> 2 | NULL | 'delete'
ALTER TABLE c SET TBLPROPERTIES ('delta.appendOnly' = 'true');
ALTER TABLE c DROP COLUMN v;
--> error 42809
