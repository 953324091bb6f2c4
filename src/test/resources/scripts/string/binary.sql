-- Text read as bytes in a named format.
SELECT x, try_to_binary(x), try_to_binary(x, 'BASE64'), to_binary(x, 'utf-8') FROM VALUES (''), ('abc'), ('YQ=='), ('Y Q'), ('YQ='), ('é'), ('a'), (NULL) AS t(x);
--> STRING | BINARY | BINARY | BINARY
--> '' | 0x | 0x | 0x
--> 'Y Q' | NULL | 0x61 | 0x592051
--> 'YQ=' | NULL | NULL | 0x59513d
--> 'YQ==' | NULL | 0x61 | 0x59513d3d
--> 'a' | 0x0a | NULL | 0x61
--> 'abc' | 0x0abc | 0x69b7 | 0x616263
--> 'é' | NULL | NULL | 0xc3a9
--> NULL | NULL | NULL | NULL
SELECT to_binary('xy');
--> error 22018
SELECT to_char(x, 'hex'), to_varchar(x, 'base64'), to_char(x, 'UTF-8'), try_to_binary('YQ= =', 'base64') FROM VALUES (X'C3A9'), (X''), (NULL) AS t(x);
--> STRING | STRING | STRING | BINARY
--> '' | '' | '' | NULL
--> 'C3A9' | 'w6k=' | 'é' | NULL
--> NULL | NULL | NULL | NULL
