SELECT s.a, r[0].a FROM (SELECT struct(1 AS a, 2 AS b) AS s, array(struct(1 AS a, 2 AS b)) AS r UNION ALL SELECT struct(3 AS b, 4 AS a), array(struct(3 AS b, 4 AS a)));
--> INT | INT
--> 1 | 1
--> 3 | 3
SELECT s.a FROM (SELECT struct(id AS a, id + 1 AS b) AS s FROM range(3) EXCEPT SELECT struct(id AS b, id + 1 AS a) FROM range(2));
--> error 42804
SELECT struct(1 AS a, 2 AS b) UNION ALL SELECT struct(3L AS b, 4 AS a);
--> error 42804
