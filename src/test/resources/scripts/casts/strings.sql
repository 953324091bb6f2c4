-- From strings to numbers and booleans.
SELECT s, try_cast(s AS TINYINT), try_cast(s AS BIGINT), try_cast(s AS DOUBLE), try_cast(s AS FLOAT), try_cast(s AS DECIMAL(5,2)), try_cast(s AS BOOLEAN)
FROM VALUES ('1'), (' -12 '), ('\t7\n'), ('+5'), ('007'), ('128'), ('9223372036854775808'), ('1.0'), ('1.005'), ('-1.005'), ('999.995'), ('.5'), ('5.'), ('1e2'), ('1E-2'), ('1d'), ('1_000'), ('1,5'),
  ('0x10'), ('٣'), (''), (' '), ('-'), ('- 1'), ('NaN'), ('nan'), ('-inf'), ('+Infinity'), ('1e400'), ('TRUE'), ('n'), ('on'), ('0'), (NULL) t(s);
--> STRING | TINYINT | BIGINT | DOUBLE | FLOAT | DECIMAL(5,2) | BOOLEAN
--> 34 rows, sha256 67a67dba5f33f586
SELECT CAST(' 12 ' AS INT), CAST('1e2' AS DECIMAL(5,0)), CAST('-Infinity' AS FLOAT), CAST(' Yes' AS BOOLEAN), CAST('é' AS BINARY), CAST(x'c3a9' AS STRING), CAST('abc' AS VARCHAR(2)), CAST('a' AS CHAR(3));
--> INT | DECIMAL(5,0) | FLOAT | BOOLEAN | BINARY | STRING | STRING | STRING
--> 12 | 100 | -Infinity | true | 0xc3a9 | 'é' | 'abc' | 'a'
SELECT CAST(s AS BINARY), CAST(CAST(s AS BINARY) AS STRING) FROM VALUES ('é🙂\\x41'), ('') t(s);
--> BINARY | STRING
--> 0x | ''
--> 0xc3a9f09f99825c783431 | 'é🙂\\x41'
SELECT CAST(s AS INT) FROM VALUES ('1.5') t(s);
--> error 22018
SELECT CAST(s AS INT) FROM VALUES ('2147483648') t(s);
--> error 22003
SELECT CAST(s AS DOUBLE) FROM VALUES ('') t(s);
--> error 22018
SELECT CAST(s AS BOOLEAN) FROM VALUES ('maybe') t(s);
--> error 22018
SELECT CAST(s AS DECIMAL(3,1)) FROM VALUES ('100') t(s);
--> error 22003
SELECT CAST('1e999999999' AS DECIMAL(10,2));
--> error 22003
-- From strings to dates and timestamps.
SELECT s, CAST(try_cast(s AS DATE) AS STRING), CAST(try_cast(s AS TIMESTAMP) AS STRING), CAST(try_cast(s AS TIMESTAMP_NTZ) AS STRING)
FROM VALUES ('2024'), ('2024-2'), ('2024-2-3'), (' 2024-02-29 '), ('2023-02-29'), ('2024-13-01'), ('24-01-01'), ('20240101'), ('2024/01/01'), ('+12345-01-01'), ('-0001-01-01'), ('0000-01-01'), ('1582-10-10'),
  ('2024-01-02T'), ('2024-01-02 junk'), ('2024-01-02x'), ('2024-01 03'), ('2024-01-02 3'), ('2024-01-02 3:4'), ('2024-01-02T03:04:05'), ('2024-01-02 03:04:05.'), ('2024-01-02 03:04:05.1234567'),
  ('2024-01-02 24:00:00'), ('2024-01-02 23:59:60'), ('2024-01-02  03:04:05'), ('2024-01-02 03:04:05Z'), ('2024-01-02 03:04:05 UTC'), ('2024-01-02 03:04:05+1:30'), ('2024-01-02 03:04:05.5-0800'),
  ('2024-07-02 03:04:05 Europe/Rome'), ('2024-01-02 03:04:05 PST'), ('2024-01-02 03:04:05 GMT+2'), ('2024-01-02 03:04:05 Mars'), ('2024-01-02 03:04Z'), ('2024-01-02Z'), ('infinity'), ('epoch'), (''), (NULL) t(s);
--> STRING | STRING | STRING | STRING
--> 39 rows, sha256 3e3c8e73d36a8a5f
SELECT CAST('2024-1-5' AS DATE), CAST('2024-01-05T01:02:03+02:00' AS TIMESTAMP), CAST('2024-01-05 01:02' AS TIMESTAMP_NTZ), CAST(CAST('12:30:00' AS TIMESTAMP) AS DATE) = current_date();
--> DATE | TIMESTAMP | TIMESTAMP_NTZ | BOOLEAN
--> 2024-01-05 | 2024-01-04T23:02:03 | 2024-01-05T01:02 | true
SELECT CAST('epoch' AS DATE), CAST('Epoch' AS TIMESTAMP), CAST('today' AS DATE) = current_date(), DATE 'tomorrow' = DATE 'yesterday' + 2, CAST('now' AS TIMESTAMP) <= current_timestamp() + INTERVAL 1 MINUTE;
--> DATE | TIMESTAMP | BOOLEAN | BOOLEAN | BOOLEAN
--> 1970-01-01 | 1970-01-01T00:00 | true | true | true
SELECT CAST(s AS DATE) FROM VALUES ('2023-02-29') t(s);
--> error 22018
SELECT CAST(s AS TIMESTAMP) FROM VALUES ('noon') t(s);
--> error 22018
-- To strings.
SELECT CAST(x AS STRING) FROM VALUES (1e7), (9999999D), (0.001D), (0.0001D), (-0.0D), (1.0E-320), (123456789.125D) t(x);
--> STRING
--> '-0.0'
--> '0.001'
--> '1.0E-320'
--> '1.0E-4'
--> '1.0E7'
--> '1.23456789125E8'
--> '9999999.0'
SELECT CAST(d AS STRING) FROM VALUES (DATE '0001-01-01'), (DATE '0000-12-31'), (DATE '9999-12-31'), (DATE '+10000-01-01') t(d);
--> STRING
--> '+10000-01-01'
--> '0000-12-31'
--> '0001-01-01'
--> '9999-12-31'
SELECT CAST(t AS STRING) FROM VALUES (TIMESTAMP '2024-01-02 03:04:00'), (TIMESTAMP '1969-12-31 23:59:59.120'), (TIMESTAMP '0001-01-01 00:00:00.000001') v(t);
--> STRING
--> '0001-01-01 00:00:00.000001'
--> '1969-12-31 23:59:59.12'
--> '2024-01-02 03:04:00'
SELECT CAST(NULL AS STRING), CAST(array() AS STRING), CAST(array('a', NULL, '') AS STRING), CAST(map(1, NULL, 2, 1e10) AS STRING), CAST(struct(1.50, NULL, x'41', array(DATE '2024-01-01')) AS STRING);
--> STRING | STRING | STRING | STRING | STRING
--> NULL | '[]' | '[a, null, ]' | '{1 -> null, 2 -> 1.0E10}' | '{1.50, null, A, [2024-01-01]}'
SELECT CAST(a AS STRING) FROM VALUES (array(named_struct('x', map('é', TIMESTAMP '2024-01-01 00:00:00')), NULL)), (NULL) t(a);
--> STRING
--> '[{{é -> 2024-01-01 00:00:00}}, null]'
--> NULL
