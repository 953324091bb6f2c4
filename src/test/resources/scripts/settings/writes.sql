CREATE TABLE t (id INT) USING delta TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true');
INSERT INTO t VALUES (1), (2);
SET spark.databricks.delta.replaceWhere.constraintCheck.enabled = false;
INSERT INTO t REPLACE WHERE id = 1 VALUES (3);
SELECT id FROM t;
--> INT
--> 2
--> 3
SET spark.databricks.delta.changeDataFeed.timestampOutOfRange.enabled = true;
SELECT count(*) FROM table_changes('t', '2999-01-01');
--> BIGINT
--> 0
SELECT count(*) FROM table_changes('t', 3);
--> BIGINT
--> 0
SELECT id, _change_type FROM table_changes('t', 2, '2999-01-01');
--> INT | STRING
--> 1 | 'delete'
--> 3 | 'insert'
SET spark.databricks.delta.write.txnVersion.autoReset.enabled = true;
SET spark.databricks.delta.write.txnAppId = nightly;
SET spark.databricks.delta.write.txnVersion = 1;
INSERT INTO t VALUES (4);
INSERT INTO t VALUES (5);
--> error 42616
SET spark.databricks.delta.write.txnVersion = 1;
INSERT INTO t VALUES (6);
DELETE FROM t;
--> error 42616
SET spark.databricks.delta.write.txnVersion = 1;
CREATE TABLE u USING delta AS SELECT 1 AS id;
INSERT INTO u VALUES (2);
--> error 42616
SELECT id FROM t;
--> INT
--> 2
--> 3
--> 4
