-- Defaults, NOT NULL and bounded strings, nested ones too.
CREATE TABLE c (id INT NOT NULL, code CHAR(3), name VARCHAR(3) DEFAULT 'n/a', qty INT DEFAULT 1 + 1, s STRUCT<k: INT NOT NULL, tag: VARCHAR(2)>, tags ARRAY<VARCHAR(2)>)
TBLPROPERTIES ('delta.feature.allowColumnDefaults' = 'supported');
INSERT INTO c (id, code, s) VALUES (1, 'a', named_struct('k', 1, 'tag', 'ok'));
INSERT INTO c (id, name, s) VALUES (2, 'abc  ', named_struct('k', 1, 'tag', NULL));
--> error 22001
INSERT INTO c VALUES (2, 'ab', 'abc', DEFAULT, named_struct('k', 1, 'tag', NULL), array('é🙂', NULL)), (3, NULL, DEFAULT, NULL, named_struct('k', 1, 'tag', NULL), DEFAULT);
INSERT INTO c (id, s) VALUES (4, NULL);
--> error 23502
INSERT INTO c (id, s) VALUES (5, named_struct('k', NULL, 'tag', 'a'));
--> error 23502
INSERT INTO c (id, s) VALUES (6, named_struct('k', 1, 'tag', 'abc'));
--> error 22001
INSERT INTO c (id, s, tags) VALUES (7, named_struct('k', 1, 'tag', 'a'), array('abc'));
--> error 22001
INSERT INTO c (code, s) VALUES ('a', named_struct('k', 1, 'tag', 'a'));
--> error 42802
UPDATE c SET code = 'abcd';
--> error 22001
UPDATE c SET qty = DEFAULT, code = 'z' WHERE id = 3;
--> 1 changed
MERGE INTO c USING (SELECT 1 AS id UNION ALL SELECT 8) n ON c.id = n.id
WHEN MATCHED THEN UPDATE SET name = 'm'
WHEN NOT MATCHED THEN INSERT (id, s) VALUES (n.id, named_struct('k', 2, 'tag', 'b'));
--> 2 changed
SELECT id, concat('[', code, ']'), concat('[', name, ']'), qty, s, tags FROM c;
--> INT | STRING | STRING | INT | STRUCT | ARRAY
--> 1 | '[a  ]' | '[m]' | 2 | (1, 'ok') | NULL
--> 2 | '[ab ]' | '[abc]' | 2 | (1, NULL) | ['é🙂', NULL]
--> 3 | '[z  ]' | '[n/a]' | 2 | (1, NULL) | NULL
--> 8 | NULL | '[n/a]' | 2 | (2, 'b') | NULL
CREATE TABLE padded (s STRUCT<n: INT, c: CHAR(2)>, a ARRAY<CHAR(2)>, m MAP<CHAR(2), CHAR(3)>);
INSERT INTO padded VALUES (named_struct('n', 1, 'c', ''), array('é', NULL), map('k', 'v')), (NULL, NULL, NULL);
SELECT * FROM padded;
--> s STRUCT | a ARRAY | m MAP
--> (1, '  ') | ['é ', NULL] | {'k ': 'v  '}
--> NULL | NULL | NULL
-- A CHECK that gives NULL rejects the row.
CREATE TABLE k (id INT, qty INT);
ALTER TABLE k ADD CONSTRAINT positive CHECK (qty > 0);
INSERT INTO k VALUES (1, NULL);
--> error 23514
INSERT INTO k VALUES (1, 1);
MERGE INTO k USING (SELECT 1 AS id, 0 AS qty) s ON k.id = s.id WHEN MATCHED THEN UPDATE SET *;
--> error 23514
MERGE INTO k USING (SELECT 2 AS id, 0 AS qty) s ON k.id = s.id WHEN NOT MATCHED THEN INSERT *;
--> error 23514
ALTER TABLE k SET TBLPROPERTIES ('delta.appendOnly' = 'true');
MERGE INTO k USING (SELECT 2 AS id, 2 AS qty) s ON k.id = s.id WHEN NOT MATCHED THEN INSERT *;
--> 1 changed
UPDATE k SET qty = 3 WHERE id = 99;
--> error 42809
INSERT OVERWRITE k VALUES (1, 1);
--> error 42809
TRUNCATE TABLE k;
--> error 42809
SELECT * FROM k;
--> id INT | qty INT
--> 1 | 1
--> 2 | 2
