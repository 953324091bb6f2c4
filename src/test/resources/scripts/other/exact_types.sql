-- These functions take no implicit casts, other than from NULL and from narrower integers.
SELECT element_at(array(1, 2), 2Y), unix_date(NULL), parse_json(NULL), array(1, 2)[1L];
--> INT | INT | VARIANT | INT
--> 2 | NULL | NULL | 2
SELECT element_at(array(1, 2), 2L);
--> error 42804
SELECT array(1, 2)[1.5];
--> error 42804
SELECT array_repeat(1, '2');
--> error 42804
SELECT format_number('1', 1);
--> error 42804
SELECT format_number(1, true);
--> error 42804
SELECT unix_date('2024-01-01');
--> error 42804
SELECT unix_seconds(DATE '2024-01-01');
--> error 42804
SELECT unix_timestamp(1);
--> error 42804
SELECT timestamp_seconds('1');
--> error 42804
SELECT parse_json(1);
--> error 42804
