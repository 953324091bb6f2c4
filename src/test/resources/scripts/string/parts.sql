-- Lengths and positions count code points.
CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES ('hello'), (''), (NULL), ('né🙂 日本'), ('  a b  ') AS t(s);
SELECT s, length(s), len(s), char_length(s), character_length(s), octet_length(s), bit_length(s), length(binary(s)), bit_length(binary(s)) FROM texts;
--> STRING | INT | INT | INT | INT | INT | INT | INT | INT
--> '  a b  ' | 7 | 7 | 7 | 7 | 7 | 56 | 7 | 56
--> '' | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0
--> 'hello' | 5 | 5 | 5 | 5 | 5 | 40 | 5 | 40
--> 'né🙂 日本' | 6 | 6 | 6 | 6 | 14 | 112 | 14 | 112
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT length(1234.50), length(DATE '2024-01-01'), length(NULL), octet_length('é'), length(X'00FF');
--> INT | INT | INT | INT | INT
--> 7 | 10 | NULL | 2 | 2
SELECT s, substring(s, 2), substr(s, 2, 2), substring(s, 0, 2), substring(s, -2), substring(s, -7, 4), substring(s, 2, -1), substring(s FROM 9 FOR 1) FROM texts;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> '  a b  ' | ' a b  ' | ' a' | '  ' | '  ' | '  a ' | '' | ''
--> '' | '' | '' | '' | '' | '' | '' | ''
--> 'hello' | 'ello' | 'el' | 'he' | 'lo' | 'he' | '' | ''
--> 'né🙂 日本' | 'é🙂 日本' | 'é🙂' | 'né' | '日本' | 'né🙂' | '' | ''
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT p, n, substring('hello', p, n), substring('héllo', p, n), substring(X'0102030405', p, n)
FROM VALUES (0, 0), (0, 3), (-7, 4), (-7, 1), (-2, 9), (-2, -1), (3, 2147483647), (-2147483648, 2147483647), (6, 1), (NULL, 1), (1, NULL) AS t(p, n);
--> INT | INT | STRING | STRING | BINARY
--> -2 | -1 | '' | '' | 0x
--> -2 | 9 | 'lo' | 'lo' | 0x0405
--> -2147483648 | 2147483647 | 'hell' | 'héll' | 0x01020304
--> -7 | 1 | '' | '' | 0x
--> -7 | 4 | 'he' | 'hé' | 0x0102
--> 0 | 0 | '' | '' | 0x
--> 0 | 3 | 'hel' | 'hél' | 0x010203
--> 1 | NULL | NULL | NULL | NULL
--> 3 | 2147483647 | 'llo' | 'llo' | 0x030405
--> 6 | 1 | '' | '' | 0x
--> NULL | 1 | NULL | NULL | NULL
SELECT substring('héllo', -7, 4), substring('hello', -9), substring(12345, 2, 2), substring('hello', '2', 2.9), substring('hello', 2L);
--> STRING | STRING | STRING | STRING | STRING
--> 'hé' | 'hello' | '23' | 'el' | 'ello'
SELECT s, left(s, 3), right(s, 3), left(s, 0), right(s, 0), left(s, -1), right(s, -1), right(s, 99), right(s, NULL), left(binary(s), 2) FROM texts;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | BINARY
--> '  a b  ' | '  a' | 'b  ' | '' | '' | '' | '' | '  a b  ' | NULL | 0x2020
--> '' | '' | '' | '' | '' | '' | '' | '' | NULL | 0x
--> 'hello' | 'hel' | 'llo' | '' | '' | '' | '' | 'hello' | NULL | 0x6865
--> 'né🙂 日本' | 'né🙂' | ' 日本' | '' | '' | '' | '' | 'né🙂 日本' | NULL | 0x6ec3
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT left('né🙂', 2), right('né🙂', 1), right('abc', -2147483648);
--> STRING | STRING | STRING
--> 'né' | '🙂' | ''
SELECT s, overlay(s PLACING '__' FROM 2), overlay(s PLACING 'é' FROM 3 FOR 0), overlay(s, 'x', 0, 2), overlay(s, 'x', -2, 1), overlay(s, 'x', 40), overlay(binary(s), X'21', 2, 3) FROM texts;
--> STRING | STRING | STRING | STRING | STRING | STRING | BINARY
--> '  a b  ' | ' __ b  ' | '  éa b  ' | 'x a b  ' | 'x ' | '  a b  x' | 0x2021622020
--> '' | '__' | 'é' | 'x' | 'x' | 'x' | 0x21
--> 'hello' | 'h__lo' | 'heéllo' | 'xello' | 'xo' | 'hellox' | 0x68216f
--> 'né🙂 日本' | 'n__ 日本' | 'néé🙂 日本' | 'xé🙂 日本' | 'x本' | 'né🙂 日本x' | 0x6e219f998220e697a5e69cac
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT n, substring_index('a.é.c', '.', n), substring_index('aaaa', 'aa', n), substring_index('abc', '', n), substring_index('', '.', n) FROM VALUES (0), (1), (2), (3), (-1), (-2), (-9), (NULL) AS t(n);
--> INT | STRING | STRING | STRING | STRING
--> -1 | 'c' | '' | '' | ''
--> -2 | 'é.c' | 'a' | '' | ''
--> -9 | 'a.é.c' | 'aaaa' | '' | ''
--> 0 | '' | '' | '' | ''
--> 1 | 'a' | '' | '' | ''
--> 2 | 'a.é' | 'a' | '' | ''
--> 3 | 'a.é.c' | 'aa' | '' | ''
--> NULL | NULL | NULL | NULL | NULL
SELECT s, split_part(s, ' ', 1), split_part(s, ' ', -1), split_part(s, 'l', 3), split_part(s, 'l', -9), split_part(s, '', 1), split_part(s, '.', 2) FROM texts;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> '  a b  ' | '' | '' | '' | '' | '  a b  ' | ''
--> '' | '' | '' | '' | '' | '' | ''
--> 'hello' | 'hello' | 'hello' | 'o' | '' | 'hello' | ''
--> 'né🙂 日本' | 'né🙂' | '日本' | '' | '' | 'né🙂 日本' | ''
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT n, split_part('a.é..c', '.', n) FROM VALUES (1), (2), (3), (5), (-1), (-5), (NULL) AS t(n);
--> INT | STRING
--> -1 | 'c'
--> -5 | ''
--> 1 | 'a'
--> 2 | 'é'
--> 3 | ''
--> 5 | ''
--> NULL | NULL
SELECT split_part('a', ',', 0);
--> error 22003
SELECT s, lpad(s, 8, 'é-'), rpad(s, 8, 'é-'), lpad(s, 3), rpad(s, 7), lpad(s, -1, 'x'), lpad(s, 6, ''), rpad(s, 2, ''), rpad(s, 9, NULL) FROM texts;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> '  a b  ' | 'é  a b  ' | '  a b  é' | '  a' | '  a b  ' | '' | '  a b ' | '  ' | NULL
--> '' | 'é-é-é-é-' | 'é-é-é-é-' | '   ' | '       ' | '' | '' | '' | NULL
--> 'hello' | 'é-éhello' | 'helloé-é' | 'hel' | 'hello  ' | '' | 'hello' | 'he' | NULL
--> 'né🙂 日本' | 'é-né🙂 日本' | 'né🙂 日本é-' | 'né🙂' | 'né🙂 日本 ' | '' | 'né🙂 日本' | 'né' | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT lpad(7, 3, 0), rpad('🙂', 3, '日本語'), lpad(X'01', 3), rpad(X'01', 4, X'0203'), lpad(X'0102', 1), lpad(X'01', 3, X''), lpad(X'41', 3, 'b');
--> STRING | STRING | BINARY | BINARY | BINARY | BINARY | STRING
--> '007' | '🙂日本' | 0x000001 | 0x01020302 | 0x01 | 0x01 | 'bbA'
SELECT s, trim(s), ltrim(s), rtrim(s), btrim(s), btrim(s, 'oh 本'), trim(BOTH 'n' FROM s), trim(LEADING 'én' FROM s), trim(TRAILING '' FROM s), ltrim('he', s), trim(NULL, s) FROM texts;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> '  a b  ' | 'a b' | 'a b  ' | '  a b' | 'a b' | 'a b' | '  a b  ' | '  a b  ' | '  a b  ' | '  a b  ' | NULL
--> '' | '' | '' | '' | '' | '' | '' | '' | '' | '' | NULL
--> 'hello' | 'hello' | 'hello' | 'hello' | 'hello' | 'ell' | 'hello' | 'hello' | 'hello' | 'llo' | NULL
--> 'né🙂 日本' | 'né🙂 日本' | 'né🙂 日本' | 'né🙂 日本' | 'né🙂 日本' | 'né🙂 日' | 'é🙂 日本' | '🙂 日本' | 'né🙂 日本' | 'né🙂 日本' | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT length(trim(s)), length(trim('\t\u00A0a\n')), trim('🙂', '🙂a🙂') FROM VALUES ('\t\u00A0a\n') AS t(s);
--> INT | INT | STRING
--> 4 | 4 | 'a'
SELECT n, repeat('é', n), space(n), repeat('', n) FROM VALUES (3), (0), (-1), (NULL) AS t(n);
--> INT | STRING | STRING | STRING
--> -1 | '' | '' | ''
--> 0 | '' | '' | ''
--> 3 | 'ééé' | '   ' | ''
--> NULL | NULL | NULL | NULL
SELECT s, reverse(s), length(reverse(s)) FROM texts;
--> STRING | STRING | INT
--> '  a b  ' | '  b a  ' | 7
--> '' | '' | 0
--> 'hello' | 'olleh' | 5
--> 'né🙂 日本' | '本日 🙂én' | 6
--> NULL | NULL | NULL
SELECT hex(reverse('e\u0301\r\n')), reverse(120);
--> STRING | STRING
--> '0A0DCC8165' | '021'
SELECT substring('a');
--> error 42605
SELECT length(array(1));
--> error 42804
