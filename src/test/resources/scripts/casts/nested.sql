-- Nested values are cast part by part, a struct's fields by position.
SELECT CAST(array('1', NULL) AS ARRAY<INT>), CAST(array() AS ARRAY<STRING>), CAST(struct(1, 2.7) AS STRUCT<a: STRING, b: INT>).a, CAST(map('1', 2.7) AS MAP<INT, INT>), CAST(NULL AS MAP<INT, ARRAY<DATE>>);
--> ARRAY | ARRAY | STRING | MAP | MAP
--> [1, NULL] | [] | '1' | {1: 2} | NULL
SELECT CAST(a AS ARRAY<INT>), CAST(a AS ARRAY<STRING>) FROM VALUES (array(2.7, NULL)), (array()), (NULL) t(a);
--> ARRAY | ARRAY
--> NULL | NULL
--> [2, NULL] | ['2.7', NULL]
--> [] | []
SELECT CAST(s AS STRUCT<x: STRING, y: ARRAY<BIGINT>>) FROM VALUES (named_struct('a', 1e10, 'b', array('1'))), (named_struct('a', NULL, 'b', NULL)), (NULL) t(s);
--> STRUCT
--> ('1.0E10', [1])
--> (NULL, NULL)
--> NULL
SELECT CAST(m AS MAP<STRING, INT>), CAST(m AS MAP<INT, STRING>) FROM VALUES (map('1', 2.7, '2', NULL)), (map()), (NULL) t(m);
--> MAP | MAP
--> NULL | NULL
--> {'1': 2, '2': NULL} | {1: '2.7', 2: NULL}
--> {} | {}
SELECT CAST(a AS ARRAY<ARRAY<STRUCT<d: DATE>>>) FROM VALUES (array(array(named_struct('s', '2024-1-1'), NULL), NULL)) t(a);
--> ARRAY
--> [[(2024-01-01), NULL], NULL]
SELECT CAST(a AS ARRAY<STRUCT<d: DATE>>), CAST(v AS ARRAY<INT>), CAST(v AS DATE) FROM VALUES (array(NULL), NULL) t(a, v);
--> ARRAY | ARRAY | DATE
--> [NULL] | NULL | NULL
SELECT try_cast(a AS ARRAY<INT>), try_cast(array('x', '1') AS ARRAY<INT>), try_cast(struct(a[0]) AS STRUCT<n: INT>) FROM VALUES (array('x', '1')) t(a);
--> ARRAY | ARRAY | STRUCT
--> [NULL, 1] | [NULL, 1] | (NULL)
SELECT CAST(a AS ARRAY<INT>) FROM VALUES (array('x')) t(a);
--> error 22018
SELECT CAST(array(1) AS INT);
--> error 42804
SELECT CAST('[1]' AS ARRAY<INT>);
--> error 42804
SELECT CAST(struct(1, 2) AS STRUCT<a: INT>);
--> error 42804
SELECT CAST(array(DATE '2024-01-01') AS ARRAY<INT>);
--> error 42804
