-- UNION, INTERSECT, EXCEPT and VALUES.
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', 20), (3, 'a', NULL), (4, NULL, 20), (5, 'c', -5) AS t(id, s, n);
CREATE TEMPORARY VIEW u AS SELECT * FROM VALUES (1L, 'x', 10), (1L, 'y', NULL), (3L, 'z', 7), (9L, 'w', 20), (NULL, 'v', 1) AS u(id, k, m);
SELECT n FROM t UNION SELECT m FROM u;
--> INT
--> -5
--> 1
--> 10
--> 20
--> 7
--> NULL
SELECT n FROM t UNION ALL SELECT m FROM u;
--> INT
--> -5
--> 1
--> 10
--> 10
--> 20
--> 20
--> 20
--> 7
--> NULL
--> NULL
SELECT n FROM t INTERSECT SELECT m FROM u;
--> INT
--> 10
--> 20
--> NULL
SELECT n FROM t INTERSECT ALL SELECT n FROM t WHERE id > 1;
--> INT
--> -5
--> 20
--> 20
--> NULL
SELECT n FROM t EXCEPT SELECT 10;
--> INT
--> -5
--> 20
--> NULL
SELECT n FROM t EXCEPT ALL SELECT m FROM u;
--> INT
--> -5
--> 20
SELECT n FROM t MINUS SELECT 10 MINUS SELECT NULL;
--> INT
--> -5
--> 20
SELECT 1 UNION SELECT 2 INTERSECT SELECT 3;
--> INT
--> 1
(SELECT 1 UNION SELECT 2) INTERSECT SELECT 2;
--> INT
--> 2
SELECT 1 UNION ALL SELECT 1 UNION SELECT 2 UNION ALL SELECT 2;
--> INT
--> 1
--> 2
--> 2
SELECT id FROM t EXCEPT (SELECT id FROM t EXCEPT SELECT 2);
--> INT
--> 2
SELECT id, id FROM t WHERE id = 1 UNION ALL SELECT id, m FROM u WHERE id = 3;
--> BIGINT | INT
--> 1 | 1
--> 3 | 7
(SELECT id FROM t ORDER BY id DESC LIMIT 1) UNION ALL (SELECT id FROM t ORDER BY id LIMIT 1);
--> INT
--> 1
--> 5
SELECT 1 UNION ALL SELECT '2';
--> BIGINT
--> 1
--> 2
SELECT 1 UNION ALL SELECT 'two';
--> error 22018
SELECT NULL UNION ALL SELECT 1.5 UNION ALL SELECT 100;
--> DECIMAL(11,1)
--> 1.5
--> 100.0
--> NULL
SELECT 1Y UNION ALL SELECT 2L UNION ALL SELECT 0.5F;
--> DOUBLE
--> 0.5
--> 1
--> 2
SELECT DATE '2024-01-01' UNION SELECT TIMESTAMP '2024-01-01 00:00:00';
--> TIMESTAMP
--> 2024-01-01T00:00
SELECT array(1) UNION SELECT array(1.0) UNION SELECT array(NULL);
--> ARRAY
--> [1.0]
--> [NULL]
SELECT named_struct('a', 1) UNION SELECT named_struct('A', 2L);
--> STRUCT
--> (1)
--> (2)
SELECT map(1, 1) UNION ALL SELECT map(2, 2.5);
--> MAP
--> {1: 1.0}
--> {2: 2.5}
SELECT 1 UNION SELECT true;
--> error 42804
SELECT 1 UNION SELECT 1, 2;
--> error 42802
VALUES (1, 'a'), (2.5, NULL);
--> DECIMAL(11,1) | STRING
--> 1.0 | 'a'
--> 2.5 | NULL
VALUES 1, 2;
--> INT
--> 1
--> 2
VALUES (1 + 1, upper('a')), (3, 'b') ORDER BY col1 DESC;
--> INT | STRING
--> 3 | 'b'
--> 2 | 'A'
VALUES (NULL), (NULL);
--> VOID
--> NULL
--> NULL
VALUES (array(1), named_struct('a', 1)), (array(), NULL);
--> ARRAY | STRUCT
--> [1] | (1)
--> [] | NULL
VALUES (1), ('2');
--> error 42804
VALUES (1, 2), (3);
--> error 42802
SELECT * FROM VALUES (1), (2.5F);
--> col1 FLOAT
--> 1
--> 2.5
SELECT * FROM VALUES (1, 2) AS v(a);
--> error 42802
SELECT * FROM (TABLE t) WHERE id = 1;
--> id INT | s STRING | n INT
--> 1 | 'a' | 10
