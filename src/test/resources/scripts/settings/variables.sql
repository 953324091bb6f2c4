SET a = 1;
SET A = upper;
SET copy = x${a}y;
SET a = 2;
SET hivevar:c = 3;
SET day = '2025-01-02';
SET nothing = ;
SELECT ${a}, '${A}', '${copy}', ${c} + ${hivevar:c} + ${spark:a} + ${sparkconf:a} + ${hiveconf:a}, ${day}, '<${nothing}>', '${ a }', '${var:a}';
--> INT | STRING | STRING | INT | STRING | STRING | STRING | STRING
--> 2 | 'upper' | 'x1y' | 12 | '2025-01-02' | '<>' | '${ a }' | '${var:a}'
CREATE VIEW v AS SELECT ${a} AS n, '$' '{a}' AS text;
SET a = 5;
SELECT * FROM v;
--> n INT | text STRING
--> 2 | '${a}'
SET spark.sql.variable.substitute = false;
SELECT '${a}';
--> STRING
--> '${a}'
SET loop = ${loop};
SET spark.sql.variable.substitute = true;
SELECT '${loop}';
--> error 42000
