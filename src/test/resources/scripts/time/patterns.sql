CREATE TEMPORARY VIEW times AS SELECT * FROM VALUES (TIMESTAMP '2024-09-05 13:04:09.012345'), (TIMESTAMP '1969-12-31 00:59:58.5'), (TIMESTAMP '0087-01-02 12:00:00'), (make_timestamp(12345, 1, 1, 0, 0, 0)), (make_timestamp(-44, 3, 15, 0, 0, 0)), (NULL) AS t(t);
SELECT date_format(t, 'yyyy-MM-dd HH:mm:ss'), date_format(t, 'EEEE, dd MMMM yyyy'), date_format(t, 'MMM'), date_format(t, 'y/M/d H:m:s'), date_format(t, 'yy D'), date_format(t, 'G y'), date_format(t, ''), date_format(t, NULL) FROM times;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> '+12345-01-01 00:00:00' | 'Monday, 01 January +12345' | 'Jan' | '12345/1/1 0:0:0' | '45 1' | 'AD 12345' | '' | NULL
--> '-0044-03-15 00:00:00' | 'Thursday, 15 March -0044' | 'Mar' | '-44/3/15 0:0:0' | '44 75' | 'BC 45' | '' | NULL
--> '0087-01-02 12:00:00' | 'Thursday, 02 January 0087' | 'Jan' | '87/1/2 12:0:0' | '87 2' | 'AD 87' | '' | NULL
--> '1969-12-31 00:59:58' | 'Wednesday, 31 December 1969' | 'Dec' | '1969/12/31 0:59:58' | '69 365' | 'AD 1969' | '' | NULL
--> '2024-09-05 13:04:09' | 'Thursday, 05 September 2024' | 'Sep' | '2024/9/5 13:4:9' | '24 249' | 'AD 2024' | '' | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT p, date_format(TIMESTAMP '2024-09-05 00:04:09.012345', p) FROM VALUES ('h:mm a K k'), ('S SSS SSSSSS SSSSSSSSS'), ('E EEE F'), ('Q QQQ QQQQ q'), ('L LLL LLLL'), ('VV z O X x Z XXX'), ('\'year\' yyyy \'o\'\'clock\' \'\''), ('yyyy年M月'), ('yyyy[-MM]'), ('%d') AS t(p);
--> STRING | STRING
--> '%d' | '%5'
--> ''year' yyyy 'o''clock' ''' | 'year 2024 o'clock ''
--> 'E EEE F' | 'Thu Thu 5'
--> 'L LLL LLLL' | '9 Sep September'
--> 'Q QQQ QQQQ q' | '3 Q3 3rd quarter 3'
--> 'S SSS SSSSSS SSSSSSSSS' | '0 012 012345 012345000'
--> 'VV z O X x Z XXX' | 'UTC UTC GMT Z +00 +0000 Z'
--> 'h:mm a K k' | '12:04 AM 0 24'
--> 'yyyy[-MM]' | '2024-09'
--> 'yyyy年M月' | '2024年9月'
SELECT date_format(DATE '2024-01-02', 'yyyyMMdd'), date_format('2024-01-02 03:04', 'HH:mm'), date_format(TIMESTAMP_NTZ '2024-01-02 03:04:05', 'yyyy-MM-dd\'T\'HH');
--> STRING | STRING | STRING
--> '20240102' | '03:04' | '2024-01-02T03'
SELECT date_format(now(), 'YYYY-MM-dd');
--> error 42601
SELECT date_format(now(), 'w');
--> error 42601
SELECT date_format(now(), 'MMMMM');
--> error 22007
SELECT date_format(now(), 'yyyy-MM-ddTHH');
--> error 22007
SELECT date_format(now(), 'n');
--> error 22007
SELECT s, p, try_to_timestamp(s, p), try_to_date(s, p) FROM VALUES
  ('05/09/2024', 'dd/MM/yyyy'), ('5/9/2024', 'dd/MM/yyyy'), ('5/9/24', 'd/M/yy'), ('20240905', 'yyyyMMdd'), ('2023-02-29', 'yyyy-MM-dd'), ('2024-09-05 10', 'yyyy-MM-dd'),
  (' 2024', 'yyyy'), ('2024', 'yyyy'), ('5 SEP 2024', 'd MMM yyyy'), ('september', 'MMMM'), ('2024-366', 'yyyy-DDD'), ('', ''), (NULL, 'yyyy'), ('2024', NULL) AS t(s, p);
--> STRING | STRING | TIMESTAMP | DATE
--> ' 2024' | 'yyyy' | NULL | NULL
--> '' | '' | 1970-01-01T00:00 | 1970-01-01
--> '05/09/2024' | 'dd/MM/yyyy' | 2024-09-05T00:00 | 2024-09-05
--> '2023-02-29' | 'yyyy-MM-dd' | NULL | NULL
--> '2024' | 'yyyy' | 2024-01-01T00:00 | 2024-01-01
--> '2024' | NULL | NULL | NULL
--> '2024-09-05 10' | 'yyyy-MM-dd' | NULL | NULL
--> '2024-366' | 'yyyy-DDD' | 2024-12-31T00:00 | 2024-12-31
--> '20240905' | 'yyyyMMdd' | 2024-09-05T00:00 | 2024-09-05
--> '5 SEP 2024' | 'd MMM yyyy' | 2024-09-05T00:00 | 2024-09-05
--> '5/9/2024' | 'dd/MM/yyyy' | NULL | NULL
--> '5/9/24' | 'd/M/yy' | 2024-09-05T00:00 | 2024-09-05
--> 'september' | 'MMMM' | 1970-09-01T00:00 | 1970-09-01
--> NULL | 'yyyy' | NULL | NULL
SELECT s, p, try_to_timestamp(s, p) FROM VALUES
  ('10:11:12.3', 'HH:mm:ss.SSS'), ('10:11:12.3456', 'HH:mm:ss.SSS'), ('12.123456789', 'ss.SSSSSSSSS'), ('1:30 pm', 'h:mm a'), ('12:30', 'hh:mm'), ('PM', 'a'), ('24:00', 'HH:mm'),
  ('2024-01-01 10 +0530', 'yyyy-MM-dd HH Z'), ('2024-07-01T10Z', 'yyyy-MM-dd\'T\'HHXXX'), ('2024-07-01 Europe/Rome', 'yyyy-MM-dd VV'), ('2024-01', 'yyyy-MM[-dd]'), ('20240101101112123', 'yyyyMMddHHmmssSSS'), ('100', 'D') AS t(s, p);
--> STRING | STRING | TIMESTAMP
--> '100' | 'D' | 1970-04-10T00:00
--> '10:11:12.3' | 'HH:mm:ss.SSS' | 1970-01-01T10:11:12.300
--> '10:11:12.3456' | 'HH:mm:ss.SSS' | NULL
--> '12.123456789' | 'ss.SSSSSSSSS' | 1970-01-01T00:00:12.123456
--> '12:30' | 'hh:mm' | 1970-01-01T00:30
--> '1:30 pm' | 'h:mm a' | 1970-01-01T13:30
--> '2024-01' | 'yyyy-MM[-dd]' | 2024-01-01T00:00
--> '2024-01-01 10 +0530' | 'yyyy-MM-dd HH Z' | 2024-01-01T04:30
--> '2024-07-01 Europe/Rome' | 'yyyy-MM-dd VV' | 2024-06-30T22:00
--> '2024-07-01T10Z' | 'yyyy-MM-dd'T'HHXXX' | 2024-07-01T10:00
--> '20240101101112123' | 'yyyyMMddHHmmssSSS' | NULL
--> '24:00' | 'HH:mm' | NULL
--> 'PM' | 'a' | 1970-01-01T12:00
SELECT s, to_date(s), to_timestamp(s), to_timestamp_ltz(s), to_timestamp_ntz(s) FROM VALUES ('2024-1-2'), ('2024-01-02T03:04:05.6+02:00'), ('2024'), (NULL) AS t(s);
--> STRING | DATE | TIMESTAMP | TIMESTAMP | TIMESTAMP_NTZ
--> '2024' | 2024-01-01 | 2024-01-01T00:00 | 2024-01-01T00:00 | 2024-01-01T00:00
--> '2024-01-02T03:04:05.6+02:00' | 2024-01-02 | 2024-01-02T01:04:05.600 | 2024-01-02T01:04:05.600 | 2024-01-02T03:04:05.600
--> '2024-1-2' | 2024-01-02 | 2024-01-02T00:00 | 2024-01-02T00:00 | 2024-01-02T00:00
--> NULL | NULL | NULL | NULL | NULL
SELECT s, to_date(s, 'dd.MM.yyyy HH XXX'), to_timestamp(s, 'dd.MM.yyyy HH XXX'), to_timestamp_ntz(s, 'dd.MM.yyyy HH XXX'), unix_timestamp(s, 'dd.MM.yyyy HH XXX') FROM VALUES ('02.01.2024 01 +05:00'), (NULL) AS t(s);
--> STRING | DATE | TIMESTAMP | TIMESTAMP_NTZ | BIGINT
--> '02.01.2024 01 +05:00' | 2024-01-01 | 2024-01-01T20:00 | 2024-01-02T01:00 | 1704139200
--> NULL | NULL | NULL | NULL | NULL
SELECT to_timestamp(1.5), try_to_timestamp(86400), try_to_timestamp('x'), try_to_date('x'), to_date(20240102, 'yyyyMMdd'), to_date(TIMESTAMP '2024-01-02 03:00:00'), to_date(DATE '2024-01-02', 'dd'), to_timestamp(DATE '2024-01-02'), to_date(NULL);
--> TIMESTAMP | TIMESTAMP | TIMESTAMP | DATE | DATE | DATE | DATE | TIMESTAMP | DATE
--> 1970-01-01T00:00:01.500 | 1970-01-02T00:00 | NULL | NULL | 2024-01-02 | 2024-01-02 | 2024-01-02 | 2024-01-02T00:00 | NULL
SELECT unix_timestamp('2024-01-02 03:04:05'), to_unix_timestamp('2024-01-02', 'yyyy-MM-dd'), unix_timestamp(DATE '1969-12-31'), unix_timestamp(NULL);
--> BIGINT | BIGINT | BIGINT | BIGINT
--> 1704164645 | 1704153600 | -86400 | NULL
SELECT to_date('2024-13-01');
--> error 22018
SELECT to_date('1/2/2024', 'dd/MM/yyyy');
--> error 22007
SELECT unix_timestamp('2024-01-02');
--> error 22007
SELECT to_timestamp('Mon', 'EEE');
--> error 22007
SELECT try_to_timestamp('2024', 'YYYY');
--> error 42601
SELECT date_format(TIMESTAMP '2024-09-05 13:04:09', 'B');
--> error 22007
