SELECT s, upper(s), ucase(s), lower(s), lcase(s), initcap(s) FROM VALUES ('hello wORLD'), (''), (NULL), ('straße ßa'), ('ΟΔΟΣ ΑΣ Σ'), ('İSTANBUL ıi'), ('ǆa ﬁn'), ('o''neil-smith 3rd  x_y'), ('𐐨a') AS t(s);
--> STRING | STRING | STRING | STRING | STRING | STRING
--> '' | '' | '' | '' | '' | ''
--> 'hello wORLD' | 'HELLO WORLD' | 'HELLO WORLD' | 'hello world' | 'hello world' | 'Hello World'
--> 'o'neil-smith 3rd  x_y' | 'O'NEIL-SMITH 3RD  X_Y' | 'O'NEIL-SMITH 3RD  X_Y' | 'o'neil-smith 3rd  x_y' | 'o'neil-smith 3rd  x_y' | 'O'neil-smith 3rd  X_y'
--> 'straße ßa' | 'STRASSE SSA' | 'STRASSE SSA' | 'straße ßa' | 'straße ßa' | 'Straße Ssa'
--> 'İSTANBUL ıi' | 'İSTANBUL II' | 'İSTANBUL II' | 'i̇stanbul ıi' | 'i̇stanbul ıi' | 'İstanbul Ii'
--> 'ǆa ﬁn' | 'ǄA FIN' | 'ǄA FIN' | 'ǆa ﬁn' | 'ǆa ﬁn' | 'ǅa Fin'
--> 'ΟΔΟΣ ΑΣ Σ' | 'ΟΔΟΣ ΑΣ Σ' | 'ΟΔΟΣ ΑΣ Σ' | 'οδος ας σ' | 'οδος ας σ' | 'Οδος Ας Σ'
--> '𐐨a' | '𐐀A' | '𐐀A' | '𐐨a' | '𐐨a' | '𐐀a'
--> NULL | NULL | NULL | NULL | NULL | NULL
SELECT upper('ß'), lower('À'), upper(1e10), lower(upper(lower(upper('aB'))));
--> STRING | STRING | STRING | STRING
--> 'SS' | 'à' | '1.0E10' | 'ab'
CREATE TEMPORARY VIEW pairs AS SELECT * FROM VALUES ('a', 'é'), ('', ''), ('a', NULL), (NULL, NULL) AS t(a, b);
SELECT a, b, concat(a, b), a || '-' || b, concat(a), concat(a, 1, 2.50, true), concat(binary(a), binary(b)), concat(binary(a), b) FROM pairs;
--> STRING | STRING | STRING | STRING | STRING | STRING | BINARY | STRING
--> '' | '' | '' | '-' | '' | '12.50true' | 0x | ''
--> 'a' | 'é' | 'aé' | 'a-é' | 'a' | 'a12.50true' | 0x61c3a9 | 'aé'
--> 'a' | NULL | NULL | NULL | 'a' | 'a12.50true' | NULL | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT concat(), concat(NULL), concat('é', 1), concat(X'01', X'02'), concat(DATE '2024-01-02', 'x'), 1 || 2;
--> STRING | STRING | STRING | BINARY | STRING | STRING
--> '' | NULL | 'é1' | 0x0102 | '2024-01-02x' | '12'
SELECT a, b, concat_ws('-', a, b), concat_ws(b, a, 'x'), concat_ws(a), concat_ws('-', array(a, b), 'x', array(b)), concat_ws('-', a, 1, NULL), concat_ws(',', array(1, 2)) FROM pairs;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> '' | '' | '-' | 'x' | '' | '--x-' | '-1' | '1,2'
--> 'a' | 'é' | 'a-é' | 'aéx' | '' | 'a-é-x-é' | 'a-1' | '1,2'
--> 'a' | NULL | 'a' | NULL | '' | 'a-x' | 'a-1' | '1,2'
--> NULL | NULL | '' | NULL | NULL | 'x' | '1' | '1,2'
SELECT concat_ws('-', 'a', 'b'), concat_ws('-', array()), concat_ws(NULL, 'a'), concat_ws('', CAST(NULL AS ARRAY<STRING>), 'é');
--> STRING | STRING | STRING | STRING
--> 'a-b' | '' | NULL | 'é'
SELECT concat('a', array('b'));
--> error 42804
SELECT n, elt(n, 'a', 2, NULL), elt(n, X'01', X'02', X'03') FROM VALUES (1), (2), (3), (NULL) AS t(n);
--> INT | STRING | BINARY
--> 1 | 'a' | 0x01
--> 2 | '2' | 0x02
--> 3 | NULL | 0x03
--> NULL | NULL | NULL
SELECT elt(0, 'a');
--> error 22003
SELECT s, ascii(s), base64(s), string(unbase64(base64(s))), encode(s, 'UTF-16'), encode(s, 'utf-8'), decode(encode(s, 'UTF-16LE'), 'UTF-16LE') FROM VALUES ('Ab'), ('é'), ('🙂'), (''), (NULL) AS t(s);
--> STRING | INT | STRING | STRING | BINARY | BINARY | STRING
--> '' | 0 | '' | '' | 0x | 0x | ''
--> 'Ab' | 65 | 'QWI=' | 'Ab' | 0xfeff00410062 | 0x4162 | 'Ab'
--> 'é' | 233 | 'w6k=' | 'é' | 0xfeff00e9 | 0xc3a9 | 'é'
--> '🙂' | 128578 | '8J+Zgg==' | '🙂' | 0xfeffd83dde42 | 0xf09f9982 | '🙂'
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT n, hex(chr(n)), length(char(n)) FROM VALUES (65), (233), (321), (256), (0), (-1), (NULL) AS t(n);
--> INT | STRING | INT
--> -1 | '' | 0
--> 0 | '00' | 1
--> 233 | 'C3A9' | 1
--> 256 | '00' | 1
--> 321 | '41' | 1
--> 65 | '41' | 1
--> NULL | NULL | NULL
SELECT chr(97), chr(-5), ascii('日'), ascii(2), length(base64(repeat('a', 100))), unbase64('YQ'), unbase64('Y Q=='), decode(X'E9', 'ISO-8859-1');
--> STRING | STRING | INT | INT | INT | BINARY | BINARY | STRING
--> 'a' | '' | 26085 | 50 | 138 | 0x61 | 0x61 | 'é'
SELECT unbase64('Y');
--> error 22018
SELECT encode('é', 'US-ASCII');
--> error 22000
SELECT decode(X'FF', 'UTF-8');
--> error 22000
SELECT encode('a', 'EBCDIC');
--> error 22023
SELECT n, decode(n, 1, 'one', NULL, 'none', 'many'), decode(n, 1, 'one') FROM VALUES (1), (2), (NULL) AS t(n);
--> INT | STRING | STRING
--> 1 | 'one' | 'one'
--> 2 | 'many' | NULL
--> NULL | 'none' | NULL
SELECT x, format_number(x, 2), format_number(double(x), 0), format_number(bigint(x), 1), format_number(float(x), 4), format_number(x, -1), format_number(x, '0000.#'), format_number(x, '') FROM VALUES (1234567.125), (-0.004), (2.5), (0), (NULL) AS t(x);
--> DECIMAL(13,3) | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> -0.004 | '-0.00' | '-0' | '0.0' | '-0.0040' | NULL | '-0000' | '-0'
--> 0.000 | '0.00' | '0' | '0.0' | '0.0000' | NULL | '0000' | '0'
--> 1234567.125 | '1,234,567.12' | '1,234,567' | '1,234,567.0' | '1,234,567.1250' | NULL | '1234567.1' | '1,234,567'
--> 2.500 | '2.50' | '2' | '2.0' | '2.5000' | NULL | '0002.5' | '2'
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT format_number(double('NaN'), 1), format_number(double('-Infinity'), 1), format_number(0.256, '#.#%'), format_number(1, NULL);
--> STRING | STRING | STRING | STRING
--> 'NaN' | '-∞' | '25.6%' | NULL
SELECT s, n, format_string('%s|%5d|%-6.2f|%x|%b|%%', s, n, double(n), n, n > 0), printf('%2$s %1$,d', n * 1000, s) FROM VALUES ('é', 42), ('', -1), (NULL, NULL) AS t(s, n);
--> STRING | INT | STRING | STRING
--> '' | -1 | '|   -1|-1.00 |ffffffff|false|%' | ' -1,000'
--> 'é' | 42 | 'é|   42|42.00 |2a|true|%' | 'é 42,000'
--> NULL | NULL | 'null| null|nu    |null|false|%' | 'null null'
SELECT format_string('%s %s %s %x', 1.50, DATE '1970-01-03', 1e10, -1Y), format_string('plain'), format_string(NULL, 1);
--> STRING | STRING | STRING
--> '1.50 2 1.0E10 ff' | 'plain' | NULL
SELECT format_string('%d', 'a');
--> error 22023
SELECT format_string('%s %s', 'a');
--> error 22023
SELECT s, mask(s), mask(s, 'Q', NULL, '#', '*'), mask(s, digitChar => 'd') FROM VALUES ('Ab1-Éé 日'), (''), (NULL) AS t(s);
--> STRING | STRING | STRING | STRING
--> '' | '' | '' | ''
--> 'Ab1-Éé 日' | 'Xxn-Xx 日' | 'Qb#*Qé**' | 'Xxd-Xx 日'
--> NULL | NULL | NULL | NULL
SELECT mask('a', 'xy');
--> error 42804
SELECT s, url_encode(s), url_decode(url_encode(s)), try_url_decode(s) FROM VALUES ('a b/é?x=1&*'), ('100%'), (''), (NULL) AS t(s);
--> STRING | STRING | STRING | STRING
--> '' | '' | '' | ''
--> '100%' | '100%25' | '100%' | NULL
--> 'a b/é?x=1&*' | 'a+b%2F%C3%A9%3Fx%3D1%26*' | 'a b/é?x=1&*' | 'a b/é?x=1&*'
--> NULL | NULL | NULL | NULL
SELECT url_decode('%z');
--> error 22000
SELECT p, parse_url('https://me@example.org:8/a%20b?x=1&y=&xy=3#top', p), parse_url('/a', p) FROM VALUES ('PROTOCOL'), ('AUTHORITY'), ('USERINFO'), ('HOST'), ('PATH'), ('QUERY'), ('FILE'), ('REF'), ('host'), (NULL) AS t(p);
--> STRING | STRING | STRING
--> 'AUTHORITY' | 'me@example.org:8' | NULL
--> 'FILE' | '/a%20b?x=1&y=&xy=3' | '/a'
--> 'HOST' | 'example.org' | NULL
--> 'PATH' | '/a%20b' | '/a'
--> 'PROTOCOL' | 'https' | NULL
--> 'QUERY' | 'x=1&y=&xy=3' | NULL
--> 'REF' | 'top' | NULL
--> 'USERINFO' | 'me' | NULL
--> 'host' | NULL | NULL
--> NULL | NULL | NULL
SELECT k, parse_url('https://example.org/?xy=3&x=1&y=', 'QUERY', k), parse_url('https://example.org/?x=1', 'HOST', k), try_parse_url('a b', 'QUERY', k) FROM VALUES ('x'), ('y'), ('z'), (NULL) AS t(k);
--> STRING | STRING | STRING | STRING
--> 'x' | '1' | NULL | NULL
--> 'y' | '' | NULL | NULL
--> 'z' | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL
SELECT parse_url('a b', 'HOST');
--> error 22000
