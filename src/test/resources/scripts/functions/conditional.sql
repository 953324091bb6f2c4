-- Choosing among values, which meet in their least common type.
SELECT coalesce(NULL, 1, 2), coalesce(NULL), coalesce(1.5, 1), coalesce(1F, 1), coalesce('1', 1), coalesce('1', 1.5), coalesce(DATE '2024-01-01', TIMESTAMP '2024-01-02'), nvl(NULL, 'é'), ifnull('', 'x'), nvl2(NULL, 1, 2L), if(NULL, 1, 2);
--> INT | VOID | DECIMAL(11,1) | DOUBLE | BIGINT | DOUBLE | TIMESTAMP | STRING | STRING | BIGINT | INT
--> 1 | NULL | 1.5 | 1 | 1 | 1 | 2024-01-01T00:00 | 'é' | '' | 2 | 2
SELECT coalesce(a, b, -1), nvl(a, b), ifnull(b, a), nvl2(a, b, 0), if(a > b, a, b), nullif(a, b), nullifzero(a), zeroifnull(a), isnull(a), isnotnull(a), equal_null(a, b), greatest(a, b), least(a, b, 1)
FROM VALUES (1, 1L), (0, -2L), (NULL, 3L), (4, NULL), (NULL, NULL) t(a, b);
--> BIGINT | BIGINT | BIGINT | BIGINT | BIGINT | INT | INT | INT | BOOLEAN | BOOLEAN | BOOLEAN | BIGINT | BIGINT
--> -1 | NULL | NULL | 0 | NULL | NULL | NULL | 0 | true | false | true | NULL | 1
--> 0 | 0 | -2 | -2 | 0 | 0 | NULL | 0 | false | true | false | 0 | -2
--> 1 | 1 | 1 | 1 | 1 | NULL | 1 | 1 | false | true | true | 1 | 1
--> 3 | 3 | 3 | 0 | 3 | NULL | NULL | 0 | true | false | false | 3 | 1
--> 4 | 4 | 4 | NULL | NULL | 4 | 4 | 4 | false | true | false | 4 | 1
SELECT nullif(1, 1.0), nullif(1, 1.5), nullif('a', NULL), nullifzero(0.0), zeroifnull(NULL), equal_null(NULL, NULL), isnull(array(NULL)), isnull(struct(NULL));
--> INT | INT | STRING | DECIMAL(1,1) | INT | BOOLEAN | BOOLEAN | BOOLEAN
--> NULL | 1 | 'a' | NULL | 0 | true | false | false
SELECT greatest(1, NULL, 2.5), least('é', 'z', ''), greatest(NULL, NULL), greatest(DATE '2024-01-01', TIMESTAMP '2023-01-01'), least(array(1, NULL), array(1, 0));
--> DECIMAL(11,1) | STRING | VOID | TIMESTAMP | ARRAY
--> 2.5 | '' | NULL | 2024-01-01T00:00 | [1, NULL]
SELECT greatest(a, b), least(a, b) FROM VALUES (array(1, NULL), array(1, 0)), (NULL, array(1)) t(a, b);
--> ARRAY | ARRAY
--> [1, 0] | [1, NULL]
--> [1] | [1]
SELECT isnan(x), nanvl(x, -1), greatest(x, 1), least(x, 1) FROM VALUES (double('NaN')), (double('-Infinity')), (NULL) t(x);
--> BOOLEAN | DOUBLE | DOUBLE | DOUBLE
--> false | -Infinity | 1 | -Infinity
--> false | NULL | 1 | 1
--> true | -1 | NaN | 1
SELECT isnan(NULL), isnan('NaN'), isnan(1), nanvl(float('NaN'), 2F), nanvl(1F, 2), nanvl(1F, NULL), nanvl(1, 2);
--> BOOLEAN | BOOLEAN | BOOLEAN | FLOAT | DOUBLE | FLOAT | DOUBLE
--> false | true | false | 2 | 1 | 1 | 1
SELECT coalesce(CAST(1 AS DECIMAL(38,0)), 0.5), coalesce(array(1), array(1.5)), coalesce(named_struct('a', 1), named_struct('A', 2L));
--> DECIMAL(38,0) | ARRAY | STRUCT
--> 1 | [1.0] | (1)
SELECT coalesce(1, DATE '2024-01-01');
--> error 42804
SELECT coalesce();
--> error 42605
SELECT greatest(1);
--> error 42605
SELECT greatest('1', 2);
--> error 42804
SELECT least(map(1, 1), map(2, 2));
--> error 42804
SELECT if('true', 2, 3);
--> error 42804
SELECT if(1, 2, 3);
--> error 42804
