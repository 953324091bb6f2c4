CREATE TEMPORARY VIEW lists AS SELECT * FROM VALUES (array(3, 1, 3, 2)), (array(2, NULL, 1, NULL)), (array()), (array(NULL)), (NULL) AS t(a);
SELECT array(), array(NULL), array(1, 2.5), array('é', NULL), array(array(1), array()), typeof(array()), typeof(array(1, 2L)), typeof(array(1, '2'));
--> ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | STRING | STRING | STRING
--> [] | [NULL] | [1.0, 2.5] | ['é', NULL] | [[1], []] | 'array<void>' | 'array<bigint>' | 'array<bigint>'
SELECT array(n, n + 1, NULL), array_repeat(n, 2), array_repeat('é', n), array_repeat(array(n), 2) FROM VALUES (1), (0), (-1), (NULL) AS t(n);
--> ARRAY | ARRAY | ARRAY | ARRAY
--> [-1, 0, NULL] | [-1, -1] | [] | [[-1], [-1]]
--> [0, 1, NULL] | [0, 0] | [] | [[0], [0]]
--> [1, 2, NULL] | [1, 1] | ['é'] | [[1], [1]]
--> [NULL, NULL, NULL] | [NULL, NULL] | NULL | [[NULL], [NULL]]
SELECT array(1, DATE '2024-01-01');
--> error 42804
SELECT a, size(a), cardinality(a), array_size(a), get(a, 0), get(a, 3), get(a, -1), get(a, 2147483647), try_element_at(a, 1), try_element_at(a, -2), try_element_at(a, -9), a[NULL] FROM lists;
--> ARRAY | INT | INT | INT | INT | INT | INT | INT | INT | INT | INT | INT
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> [2, NULL, 1, NULL] | 4 | 4 | 4 | 2 | NULL | NULL | NULL | 2 | 1 | NULL | NULL
--> [3, 1, 3, 2] | 4 | 4 | 4 | 3 | 2 | NULL | NULL | 3 | 3 | NULL | NULL
--> [NULL] | 1 | 1 | 1 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> [] | 0 | 0 | 0 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT i, array('a', 'é', NULL)[i], element_at(array('a', 'é', NULL), i + 1), element_at(array('a', 'é', NULL), -i - 1) FROM VALUES (0), (1), (2), (NULL) AS t(i);
--> INT | STRING | STRING | STRING
--> 0 | 'a' | 'a' | NULL
--> 1 | 'é' | 'é' | 'é'
--> 2 | NULL | NULL | 'a'
--> NULL | NULL | NULL | NULL
SELECT array(array(1, 2))[0][1L], CAST(NULL AS ARRAY<INT>)[-1], element_at(CAST(NULL AS ARRAY<INT>), 0), size(array(1)), size(NULL), array_size(NULL);
--> INT | INT | INT | INT | INT | INT
--> 2 | NULL | NULL | 1 | NULL | NULL
SELECT a[4] FROM lists;
--> error 22003
SELECT a[-1] FROM lists;
--> error 22003
SELECT element_at(a, -5) FROM lists;
--> error 22003
SELECT element_at(array(1), 0);
--> error 22003
SELECT try_element_at(array(1), 0);
--> error 22003
SELECT 'abc'[0];
--> error 42804
SELECT a, array_contains(a, 1), array_contains(a, 9), array_contains(a, int(NULL)), array_contains(a, 2.0), array_position(a, 1), array_position(a, 9), array_position(a, int(NULL)), array_remove(a, 3), array_remove(a, int(NULL)) FROM lists;
--> ARRAY | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BIGINT | BIGINT | BIGINT | ARRAY | ARRAY
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> [2, NULL, 1, NULL] | true | NULL | NULL | true | 3 | 0 | NULL | [2, NULL, 1, NULL] | NULL
--> [3, 1, 3, 2] | true | false | NULL | true | 2 | 0 | NULL | [1, 2] | NULL
--> [NULL] | NULL | NULL | NULL | NULL | 0 | 0 | NULL | [NULL] | NULL
--> [] | false | false | NULL | false | 0 | 0 | NULL | [] | NULL
SELECT array_contains(array(double('NaN')), double('NaN')), array_contains(array(array(1, NULL)), array(1, NULL)), array_position(array(named_struct('a', 'é')), named_struct('a', 'é')), array_remove(array(array(1), NULL), array(1)), array_contains(array(0.0D), -0.0D);
--> BOOLEAN | BOOLEAN | BIGINT | ARRAY | BOOLEAN
--> true | true | 1 | [NULL] | true
SELECT array_contains(array(1), NULL);
--> error 42804
SELECT array_contains(array(1), '1');
--> error 42804
SELECT a, array_append(a, 7), array_append(a, NULL), array_prepend(a, 7), array_compact(a), concat(a, array(7L), a), a || array(0), reverse(a), flatten(array(a, array(7))) FROM lists;
--> ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> [2, NULL, 1, NULL] | [2, NULL, 1, NULL, 7] | [2, NULL, 1, NULL, NULL] | [7, 2, NULL, 1, NULL] | [2, 1] | [2, NULL, 1, NULL, 7, 2, NULL, 1, NULL] | [2, NULL, 1, NULL, 0] | [NULL, 1, NULL, 2] | [2, NULL, 1, NULL, 7]
--> [3, 1, 3, 2] | [3, 1, 3, 2, 7] | [3, 1, 3, 2, NULL] | [7, 3, 1, 3, 2] | [3, 1, 3, 2] | [3, 1, 3, 2, 7, 3, 1, 3, 2] | [3, 1, 3, 2, 0] | [2, 3, 1, 3] | [3, 1, 3, 2, 7]
--> [NULL] | [NULL, 7] | [NULL, NULL] | [7, NULL] | [] | [NULL, 7, NULL] | [NULL, 0] | [NULL] | [NULL, 7]
--> [] | [7] | [NULL] | [7] | [] | [7] | [0] | [] | [7]
SELECT p, array_insert(array(1, 2), p, 9), array_insert(array('a'), p, NULL) FROM VALUES (1), (2), (3), (5), (-1), (-2), (-3), (-5), (NULL) AS t(p);
--> INT | ARRAY | ARRAY
--> -1 | [1, 2, 9] | ['a', NULL]
--> -2 | [1, 9, 2] | [NULL, 'a']
--> -3 | [9, 1, 2] | [NULL, NULL, 'a']
--> -5 | [9, NULL, NULL, 1, 2] | [NULL, NULL, NULL, NULL, 'a']
--> 1 | [9, 1, 2] | [NULL, 'a']
--> 2 | [1, 9, 2] | ['a', NULL]
--> 3 | [1, 2, 9] | ['a', NULL, NULL]
--> 5 | [1, 2, NULL, NULL, 9] | ['a', NULL, NULL, NULL, NULL]
--> NULL | NULL | NULL
SELECT array_insert(array(1), 0, 1);
--> error 22003
SELECT s, n, slice(array(1, NULL, 3), s, n) FROM VALUES (1, 2), (2, 2147483647), (4, 1), (2, 0), (-1, 5), (-3, 2), (-4, 2), (NULL, 1), (1, NULL) AS t(s, n);
--> INT | INT | ARRAY
--> -1 | 5 | [3]
--> -3 | 2 | [1, NULL]
--> -4 | 2 | []
--> 1 | 2 | [1, NULL]
--> 1 | NULL | NULL
--> 2 | 0 | []
--> 2 | 2147483647 | []
--> 4 | 1 | []
--> NULL | 1 | NULL
SELECT slice(array(1), 0, 1);
--> error 22023
SELECT slice(array(1), 1, -1);
--> error 22023
SELECT flatten(array(array(), array(array(1)))), flatten(CAST(array() AS ARRAY<ARRAY<INT>>));
--> ARRAY | ARRAY
--> [[1]] | []
SELECT flatten(array(1));
--> error 42804
SELECT a, array_distinct(a), array_union(a, array(1, 9, NULL)), array_intersect(a, array(NULL, 2, 3)), array_except(a, array(1)), array_except(a, array(NULL)), arrays_overlap(a, array(1)), arrays_overlap(a, array(9)), arrays_overlap(a, array()), arrays_overlap(array(NULL, 9), a) FROM lists;
--> ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> [2, NULL, 1, NULL] | [2, NULL, 1] | [2, NULL, 1, 9] | [2, NULL] | [2, NULL] | [2, 1] | true | NULL | false | NULL
--> [3, 1, 3, 2] | [3, 1, 2] | [3, 1, 2, 9, NULL] | [3, 2] | [3, 2] | [3, 1, 2] | true | false | false | NULL
--> [NULL] | [NULL] | [NULL, 1, 9] | [NULL] | [NULL] | [] | NULL | NULL | false | NULL
--> [] | [] | [1, 9, NULL] | [] | [] | [] | false | false | false | false
SELECT array_distinct(array(X'01', X'01')), array_distinct(array(double('NaN'), double('NaN'))), array_union(array(array(1)), array(array(1), array(NULL))), array_intersect(array('é', 'e'), array('é')), array_except(array(1L, 2L), array(1)), size(array_distinct(array(0.0D, -0.0D)));
--> ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | INT
--> [0x01] | [NaN] | [[1], [NULL]] | ['é'] | [2] | 1
SELECT array_distinct(array(map(1, 2)));
--> error 42804
SELECT a, sort_array(a), sort_array(a, false), array_sort(a), array_max(a), array_min(a) FROM lists;
--> ARRAY | ARRAY | ARRAY | ARRAY | INT | INT
--> NULL | NULL | NULL | NULL | NULL | NULL
--> [2, NULL, 1, NULL] | [NULL, NULL, 1, 2] | [2, 1, NULL, NULL] | [1, 2, NULL, NULL] | 2 | 1
--> [3, 1, 3, 2] | [1, 2, 3, 3] | [3, 3, 2, 1] | [1, 2, 3, 3] | 3 | 1
--> [NULL] | [NULL] | [NULL] | [NULL] | NULL | NULL
--> [] | [] | [] | [] | NULL | NULL
SELECT sort_array(array('🙂', 'ｚ', 'é', 'Z', '')), array_max(array(1D, double('NaN'))), array_min(array(1D, double('NaN'))), sort_array(array(array(1, 2), array(1, NULL), array(), NULL)), array_min(array(array(1, 2), NULL, array(1, NULL))), array_max(array(named_struct('a', 1), named_struct('a', NULL))), array_max(array('é', 'z'));
--> ARRAY | DOUBLE | DOUBLE | ARRAY | ARRAY | STRUCT | STRING
--> ['', 'Z', 'é', 'ｚ', '🙂'] | NaN | 1 | [NULL, [], [1, NULL], [1, 2]] | [1, NULL] | (1) | 'é'
SELECT array_join(a, ', '), array_join(a, '', '?'), array_join(a, NULL), array_join(a, '-', NULL) FROM VALUES (array('a', NULL, 'é', '')), (array()), (array(NULL)), (NULL) AS t(a);
--> STRING | STRING | STRING | STRING
--> '' | '' | NULL | NULL
--> '' | '?' | NULL | NULL
--> 'a, é, ' | 'a?é' | NULL | NULL
--> NULL | NULL | NULL | NULL
SELECT array_join(array(1, 2), '+');
--> STRING
--> '1+2'
SELECT a, arrays_zip(a, array('x')), typeof(arrays_zip(a, array('x'))) FROM lists;
--> ARRAY | ARRAY | STRING
--> NULL | NULL | 'array<struct<a:int,1:string>>'
--> [2, NULL, 1, NULL] | [(2, 'x'), (NULL, NULL), (1, NULL), (NULL, NULL)] | 'array<struct<a:int,1:string>>'
--> [3, 1, 3, 2] | [(3, 'x'), (1, NULL), (3, NULL), (2, NULL)] | 'array<struct<a:int,1:string>>'
--> [NULL] | [(NULL, 'x')] | 'array<struct<a:int,1:string>>'
--> [] | [(NULL, 'x')] | 'array<struct<a:int,1:string>>'
SELECT a, b, sequence(a, b), sequence(a, b, if(a <= b, 2, -2)) FROM VALUES (1, 5), (3, -1), (2, 2), (2147483646, 2147483647), (NULL, 1) AS t(a, b);
--> INT | INT | ARRAY | ARRAY
--> 1 | 5 | [1, 2, 3, 4, 5] | [1, 3, 5]
--> 2 | 2 | [2] | [2]
--> 2147483646 | 2147483647 | [2147483646, 2147483647] | [2147483646]
--> 3 | -1 | [3, 2, 1, 0, -1] | [3, 1, -1]
--> NULL | 1 | NULL | NULL
SELECT sequence(1, 1, 0), sequence(1, 1, -1), typeof(sequence(1Y, 2Y)), typeof(sequence(1, 2L)), sequence(1, 2, NULL);
--> ARRAY | ARRAY | STRING | STRING | ARRAY
--> [1] | [1] | 'array<tinyint>' | 'array<bigint>' | NULL
SELECT sequence(1, 5, -1);
--> error 22023
SELECT sequence(1, 5, 0);
--> error 22023
SELECT sequence(1.0, 2.0);
--> error 42804
SELECT sequence(d, DATE '2024-02-02'), sequence(d, DATE '2024-04-30', INTERVAL 1 MONTH), sequence(d, DATE '2024-01-01', INTERVAL -2 WEEKS), sequence(d, DATE '2024-01-30') FROM VALUES (DATE '2024-01-31'), (NULL) AS t(d);
--> ARRAY | ARRAY | ARRAY | ARRAY
--> NULL | NULL | NULL | NULL
--> [2024-01-31, 2024-02-01, 2024-02-02] | [2024-01-31, 2024-02-29, 2024-03-31, 2024-04-30] | [2024-01-31, 2024-01-17, 2024-01-03] | [2024-01-31, 2024-01-30]
SELECT sequence(TIMESTAMP '2024-01-01 00:00:00', TIMESTAMP '2024-01-01 01:00:00', INTERVAL 25 MINUTES), sequence(TIMESTAMP_NTZ '2024-01-31 10:00:00', TIMESTAMP_NTZ '2024-03-31 09:00:00', INTERVAL 1 MONTH), sequence(DATE '2024-01-01', TIMESTAMP '2024-01-02 01:00:00');
--> ARRAY | ARRAY | ARRAY
--> [2024-01-01T00:00, 2024-01-01T00:25, 2024-01-01T00:50] | [2024-01-31T10:00, 2024-02-29T10:00] | [2024-01-01T00:00, 2024-01-02T00:00]
SELECT sequence(DATE '2024-01-01', DATE '2024-02-01', INTERVAL -1 DAY);
--> error 22023
SELECT sequence(DATE '2024-03-09', DATE '2024-03-11', INTERVAL 12 HOURS);
--> error 22023
SELECT sequence(1, '3'), sequence(1, NULL), array_position(array(1), NULL);
--> ARRAY | ARRAY | BIGINT
--> [1, 2, 3] | NULL | NULL
