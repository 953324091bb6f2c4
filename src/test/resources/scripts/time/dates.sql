CREATE TEMPORARY VIEW days AS SELECT * FROM VALUES (DATE '2024-02-29'), (DATE '2021-01-03'), (DATE '2019-12-31'), (DATE '1969-12-31'), (DATE '1582-10-04'), (DATE '0001-01-01'), (DATE '9999-10-31'), (NULL) AS t(d);
SELECT string(d), year(d), quarter(d), month(d), day(d), dayofmonth(d), dayofyear(d), weekofyear(d), dayofweek(d), weekday(d), dayname(d), monthname(d), unix_date(d) FROM days;
--> STRING | INT | INT | INT | INT | INT | INT | INT | INT | INT | STRING | STRING | INT
--> '0001-01-01' | 1 | 1 | 1 | 1 | 1 | 1 | 1 | 2 | 0 | 'Mon' | 'Jan' | -719162
--> '1582-10-04' | 1582 | 4 | 10 | 4 | 4 | 277 | 40 | 2 | 0 | 'Mon' | 'Oct' | -141438
--> '1969-12-31' | 1969 | 4 | 12 | 31 | 31 | 365 | 1 | 4 | 2 | 'Wed' | 'Dec' | -1
--> '2019-12-31' | 2019 | 4 | 12 | 31 | 31 | 365 | 1 | 3 | 1 | 'Tue' | 'Dec' | 18261
--> '2021-01-03' | 2021 | 1 | 1 | 3 | 3 | 3 | 53 | 1 | 6 | 'Sun' | 'Jan' | 18630
--> '2024-02-29' | 2024 | 1 | 2 | 29 | 29 | 60 | 9 | 5 | 3 | 'Thu' | 'Feb' | 19782
--> '9999-10-31' | 9999 | 4 | 10 | 31 | 31 | 304 | 43 | 1 | 6 | 'Sun' | 'Oct' | 2932835
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT year('2024-05-06 23:00'), quarter(DATE '2024-12-31'), dayofweek('2024-01-06'), weekday('2024-01-07'), dayname('2024-09-04'), monthname('2024-09-04'), weekofyear('2024-12-30'), year(NULL), hour(DATE '2024-01-01');
--> INT | INT | INT | INT | STRING | STRING | INT | INT | INT
--> 2024 | 4 | 7 | 6 | 'Wed' | 'Sep' | 1 | NULL | 0
SELECT year('yesterday-ish');
--> error 22018
SELECT year(2024);
--> error 42804
SELECT string(d), extract(YEAR FROM d), extract(YEAROFWEEK FROM d), extract(QTR FROM d), extract(MON FROM d), extract(WEEK FROM d), extract(D FROM d), extract(DOW FROM d), extract(DOW_ISO FROM d), date_part('doy', d), datepart('hours', d), extract(SECOND FROM d) FROM days;
--> STRING | INT | INT | INT | INT | INT | INT | INT | INT | INT | INT | DECIMAL(8,6)
--> '0001-01-01' | 1 | 1 | 1 | 1 | 1 | 1 | 2 | 1 | 1 | 0 | 0.000000
--> '1582-10-04' | 1582 | 1582 | 4 | 10 | 40 | 4 | 2 | 1 | 277 | 0 | 0.000000
--> '1969-12-31' | 1969 | 1970 | 4 | 12 | 1 | 31 | 4 | 3 | 365 | 0 | 0.000000
--> '2019-12-31' | 2019 | 2020 | 4 | 12 | 1 | 31 | 3 | 2 | 365 | 0 | 0.000000
--> '2021-01-03' | 2021 | 2020 | 1 | 1 | 53 | 3 | 1 | 7 | 3 | 0 | 0.000000
--> '2024-02-29' | 2024 | 2024 | 1 | 2 | 9 | 29 | 5 | 4 | 60 | 0 | 0.000000
--> '9999-10-31' | 9999 | 9999 | 4 | 10 | 43 | 31 | 1 | 7 | 304 | 0 | 0.000000
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT date_part(NULL, DATE '2024-01-01'), date_part('year', NULL), date_part('Y', '2024-05-06');
--> DOUBLE | INT | INT
--> NULL | NULL | 2024
SELECT extract(CENTURY FROM DATE '2024-01-01');
--> error 42601
SELECT extract(DAY FROM i), extract(HOUR FROM i), extract(MINUTE FROM i), extract(SECOND FROM i), extract(YEAR FROM m), extract(MONTH FROM m)
FROM VALUES (INTERVAL '3 04:05:06.7' DAY TO SECOND, INTERVAL '2-11' YEAR TO MONTH), (INTERVAL '-3 04:05:06.7' DAY TO SECOND, INTERVAL '-2-11' YEAR TO MONTH), (NULL, NULL) AS t(i, m);
--> INT | TINYINT | TINYINT | DECIMAL(8,6) | INT | TINYINT
--> -3 | -4 | -5 | -6.700000 | -2 | -11
--> 3 | 4 | 5 | 6.700000 | 2 | 11
--> NULL | NULL | NULL | NULL | NULL | NULL
SELECT extract(HOUR FROM INTERVAL 30 HOURS), extract(MONTH FROM INTERVAL 14 MONTHS);
--> TINYINT | TINYINT
--> 6 | 2
SELECT extract(HOUR FROM INTERVAL 3 DAYS);
--> error 42601
SELECT string(d), string(date_add(d, 1)), string(dateadd(d, -1Y)), string(date_sub(d, 366)), string(add_months(d, 12)), string(add_months(d, -1)), string(last_day(d)), datediff(d, '2000-01-01'), date_diff('2000-01-01', d), date_add(d, NULL) FROM days;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | INT | INT | DATE
--> '0001-01-01' | '0001-01-02' | '0000-12-31' | '0000-01-01' | '0002-01-01' | '0000-12-01' | '0001-01-31' | -730119 | 730119 | NULL
--> '1582-10-04' | '1582-10-05' | '1582-10-03' | '1581-10-03' | '1583-10-04' | '1582-09-04' | '1582-10-31' | -152395 | 152395 | NULL
--> '1969-12-31' | '1970-01-01' | '1969-12-30' | '1968-12-30' | '1970-12-31' | '1969-11-30' | '1969-12-31' | -10958 | 10958 | NULL
--> '2019-12-31' | '2020-01-01' | '2019-12-30' | '2018-12-30' | '2020-12-31' | '2019-11-30' | '2019-12-31' | 7304 | -7304 | NULL
--> '2021-01-03' | '2021-01-04' | '2021-01-02' | '2020-01-03' | '2022-01-03' | '2020-12-03' | '2021-01-31' | 7673 | -7673 | NULL
--> '2024-02-29' | '2024-03-01' | '2024-02-28' | '2023-02-28' | '2025-02-28' | '2024-01-29' | '2024-02-29' | 8825 | -8825 | NULL
--> '9999-10-31' | '9999-11-01' | '9999-10-30' | '9998-10-30' | '+10000-10-31' | '9999-09-30' | '9999-10-31' | 2921878 | -2921878 | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT date_add('2024-01-31', '2'), date_sub(TIMESTAMP '2024-03-01 10:00:00', 1), add_months('2023-02-28', 1), last_day('2023-02-01'), datediff(TIMESTAMP '2024-01-02 00:00:00', TIMESTAMP '2024-01-01 23:59:59');
--> DATE | DATE | DATE | DATE | INT
--> 2024-02-02 | 2024-02-29 | 2023-03-28 | 2023-02-28 | 1
SELECT date_add(DATE '2024-01-01', 1L);
--> error 42804
SELECT date_add(DATE '2024-01-01', 1.5);
--> error 42804
SELECT string(d), string(trunc(d, 'year')), string(trunc(d, 'QUARTER')), string(trunc(d, 'mm')), string(trunc(d, 'week')), trunc(d, 'day'), trunc(d, NULL), string(next_day(d, 'su')), string(next_day(d, 'Thursday')) FROM days;
--> STRING | STRING | STRING | STRING | STRING | DATE | DATE | STRING | STRING
--> '0001-01-01' | '0001-01-01' | '0001-01-01' | '0001-01-01' | '0001-01-01' | NULL | NULL | '0001-01-07' | '0001-01-04'
--> '1582-10-04' | '1582-01-01' | '1582-10-01' | '1582-10-01' | '1582-10-04' | NULL | NULL | '1582-10-10' | '1582-10-07'
--> '1969-12-31' | '1969-01-01' | '1969-10-01' | '1969-12-01' | '1969-12-29' | NULL | NULL | '1970-01-04' | '1970-01-01'
--> '2019-12-31' | '2019-01-01' | '2019-10-01' | '2019-12-01' | '2019-12-30' | NULL | NULL | '2020-01-05' | '2020-01-02'
--> '2021-01-03' | '2021-01-01' | '2021-01-01' | '2021-01-01' | '2020-12-28' | NULL | NULL | '2021-01-10' | '2021-01-07'
--> '2024-02-29' | '2024-01-01' | '2024-01-01' | '2024-02-01' | '2024-02-26' | NULL | NULL | '2024-03-03' | '2024-03-07'
--> '9999-10-31' | '9999-01-01' | '9999-10-01' | '9999-10-01' | '9999-10-25' | NULL | NULL | '9999-11-07' | '9999-11-04'
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT u, trunc('2024-08-15', u) FROM VALUES ('YYYY'), ('yy'), ('Quarter'), ('MON'), ('month'), ('WEEK'), ('hour'), (''), (NULL) AS t(u);
--> STRING | DATE
--> '' | NULL
--> 'MON' | 2024-08-01
--> 'Quarter' | 2024-07-01
--> 'WEEK' | 2024-08-12
--> 'YYYY' | 2024-01-01
--> 'hour' | NULL
--> 'month' | 2024-08-01
--> 'yy' | 2024-01-01
--> NULL | NULL
SELECT next_day('2024-01-01', 'someday');
--> error 22023
SELECT a, b, months_between(a, b), months_between(a, b, false) FROM VALUES ('2024-03-31', '2024-02-29'), ('2024-03-15 10:00', '2023-03-15 22:00'), ('2024-01-01 06:00', '2024-02-28'), ('1997-02-28 10:30', '1996-10-30'), (NULL, '2024-01-01') AS t(a, b);
--> STRING | STRING | DOUBLE | DOUBLE
--> '1997-02-28 10:30' | '1996-10-30' | 3.94959677 | 3.94959677419
--> '2024-01-01 06:00' | '2024-02-28' | -1.86290323 | -1.86290322581
--> '2024-03-15 10:00' | '2023-03-15 22:00' | 12 | 12
--> '2024-03-31' | '2024-02-29' | 1 | 1
--> NULL | '2024-01-01' | NULL | NULL
SELECT string(make_date(y, m, d)), string(date_from_unix_date(y)) FROM VALUES (2024, 2, 29), (-44, 3, 15), (12345, 1, 1), (NULL, 1, 1) AS t(y, m, d);
--> STRING | STRING
--> '+12345-01-01' | '2003-10-20'
--> '-0044-03-15' | '1969-11-18'
--> '2024-02-29' | '1975-07-18'
--> NULL | NULL
SELECT make_date(2023, 2, 29);
--> error 22008
SELECT make_date(y, 13, 1) FROM VALUES (2023) AS t(y);
--> error 22008
SELECT string(make_ym_interval(n, 14)), string(make_ym_interval()), string(make_dt_interval(n, 25, -1, 1.5)), string(make_dt_interval(n)) FROM VALUES (1), (-3), (NULL) AS t(n);
--> STRING | STRING | STRING | STRING
--> 'INTERVAL '-1-10' YEAR TO MONTH' | 'INTERVAL '0-0' YEAR TO MONTH' | 'INTERVAL '-1 23:00:58.5' DAY TO SECOND' | 'INTERVAL '-3 00:00:00' DAY TO SECOND'
--> 'INTERVAL '2-2' YEAR TO MONTH' | 'INTERVAL '0-0' YEAR TO MONTH' | 'INTERVAL '2 00:59:01.5' DAY TO SECOND' | 'INTERVAL '1 00:00:00' DAY TO SECOND'
--> NULL | 'INTERVAL '0-0' YEAR TO MONTH' | NULL | NULL
SELECT current_date = date(now()), curdate() = current_date(), current_timestamp = now(), localtimestamp() = CAST(now() AS TIMESTAMP_NTZ), unix_timestamp() = unix_seconds(now()), typeof(localtimestamp());
--> BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | STRING
--> true | true | true | true | true | 'timestamp_ntz'
