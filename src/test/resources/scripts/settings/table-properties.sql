CREATE TABLE t (id INT, `a-b` INT) USING delta;
ALTER TABLE t SET TBLPROPERTIES ('delta.checkpointPolicy' = 'V2');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.checkpointPolicy' = 'v2');
ALTER TABLE t SET TBLPROPERTIES ('delta.checkpointInterval' = '2147483648');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.dataSkippingNumIndexedCols' = '9999999999');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.dataSkippingStringPrefixLength' = '-1');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.autoOptimize' = 'yes');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.enableChangeDataCapture' = '1');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.checkpointRetentionDuration' = 'soon');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.parquet.format.version' = 'v2');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.parquet.format.version' = '2.12.0');
ALTER TABLE t SET TBLPROPERTIES ('delta.dataSkippingStatsColumns' = 'a-b');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.dataSkippingStatsColumns' = 'i d');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.dataSkippingStatsColumns' = ' id , `a-b` ');
ALTER TABLE t SET TBLPROPERTIES ('delta.deletedFileRetentionDuration' = 'interval 1.5 days');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.deletedFileRetentionDuration' = 'interval \'7\' days');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.deletedFileRetentionDuration' = '1e1 hours');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.setTransactionRetentionDuration' = '9999999999 days');
--> error 42616
ALTER TABLE t SET TBLPROPERTIES ('delta.deletedFileRetentionDuration' = 'INTERVAL 1 Week +2 hour 1.5 seconds');
