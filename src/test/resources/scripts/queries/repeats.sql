-- A column that is selected twice under its own name is not ambiguous, and a set comes out the same on every run.
CREATE TABLE sales AS SELECT * FROM VALUES (1,'a',10,1.5,DATE'2024-01-01'),(2,'a',NULL,2.25,DATE'2024-01-31'),(3,'b',10,NULL,DATE'2024-02-29'),(4,NULL,30,0.10,NULL) AS t(k,g,v,m,d);
SELECT collect_set(k), collect_set(v), collect_set(g) FROM sales;
--> ARRAY | ARRAY | ARRAY
--> [1, 2, 3, 4] | [10, 30] | ['a', 'b']
SELECT g AS x, g AS x FROM sales ORDER BY x;
--> error 42702
SELECT g, g AS g FROM sales ORDER BY g;
--> STRING | STRING
--> NULL | NULL
--> 'a' | 'a'
--> 'a' | 'a'
--> 'b' | 'b'
