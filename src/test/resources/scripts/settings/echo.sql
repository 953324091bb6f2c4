SET team = 'blue';
--> STRING | STRING
--> 'team' | ''blue''
SET TIME ZONE 'Asia/Tokyo';
--> STRING | STRING
--> 'spark.sql.session.timeZone' | 'Asia/Tokyo'
-- Here LOCAL is the zone with which the connection was opened.
SET TIME ZONE LOCAL;
--> STRING | STRING
--> 'spark.sql.session.timeZone' | 'UTC'
SET hivevar:password = hunter2;
--> STRING | STRING
--> 'hivevar:password' | '***'
