-- Number formats, for writing and for reading.
CREATE TEMPORARY VIEW amounts AS SELECT * FROM VALUES (0), (0.5), (-0.05), (7), (-42), (1200), (-1234.5), (123456), (0.125), (NULL) AS t(x);
SELECT x, to_char(x, '9999'), to_char(x, '0000'), to_char(x, '9,999.99'), to_char(x, '0G000D00'), to_varchar(x, '$9,999.00'), to_char(x, '.99'), to_char(x, '9999.'), to_char(x, '9,099'), to_char(x, '9009.9') FROM amounts;
--> DECIMAL(13,3) | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> -0.050 | '####' | '####' | '    0.05' | '0,000.05' | '$    0.05' | '.05' | '#### ' | '# ###' | '####.#'
--> -1234.500 | '####' | '####' | '1,234.50' | '1,234.50' | '$1,234.50' | '.##' | '#### ' | '# ###' | '1234.5'
--> -42.000 | '  42' | '0042' | '   42.00' | '0,042.00' | '$   42.00' | '.##' | '  42 ' | '  042' | '  42.0'
--> 0.000 | '    ' | '0000' | '    0.00' | '0,000.00' | '$    0.00' | '.00' | '   0 ' | '  000' | '   0.0'
--> 0.125 | '####' | '####' | '# ###.##' | '# ###.##' | '$# ###.##' | '.##' | '#### ' | '# ###' | '####.#'
--> 0.500 | '####' | '####' | '    0.50' | '0,000.50' | '$    0.50' | '.50' | '#### ' | '# ###' | '   0.5'
--> 1200.000 | '1200' | '1200' | '1,200.00' | '1,200.00' | '$1,200.00' | '.##' | '1200 ' | '1,200' | '1200.0'
--> 123456.000 | '####' | '####' | '# ###.##' | '# ###.##' | '$# ###.##' | '.##' | '#### ' | '# ###' | '####.#'
--> 7.000 | '   7' | '0007' | '    7.00' | '0,007.00' | '$    7.00' | '.##' | '   7 ' | '  007' | '   7.0'
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT x, to_char(x, 'S9,999.99'), to_char(x, '9999.99s'), to_char(x, 'MI9999.99'), to_char(x, '9999.99MI'), to_char(x, '9999.99PR'), to_char(x, 'S$9999.99'), to_char(x, '$9999.99PR'), to_char(x, 'S9999'), to_char(x, '9999.S'), to_char(x, '9999.PR'), to_char(x, '9999MI'), to_char(x, 'S.99') FROM amounts;
--> DECIMAL(13,3) | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> -0.050 | '     -.05' | '   0.05-' | '    -.05' | '   0.05-' | '    <.05>' | '-$   0.05' | '<$   0.05>' | '-####' | '####- ' | '<####> ' | '####-' | '-.05'
--> -1234.500 | '-1,234.50' | '1234.50-' | '-1234.50' | '1234.50-' | '<1234.50>' | '-$1234.50' | '<$1234.50>' | '-####' | '####- ' | '<####> ' | '####-' | '-.##'
--> -42.000 | '   -42.00' | '  42.00-' | '  -42.00' | '  42.00-' | '  <42.00>' | '-$  42.00' | '<$  42.00>' | '  -42' | '  42- ' | '  <42> ' | '  42-' | '-.##'
--> 0.000 | '     +.00' | '   0.00+' | '    0.00' | '   0.00 ' | '   0.00  ' | '+$   0.00' | '$   0.00  ' | '    +' | '   0+ ' | '   0   ' | '     ' | '+.00'
--> 0.125 | '+# ###.##' | '####.##+' | ' ####.##' | '####.## ' | '####.##  ' | '+$####.##' | '$####.##  ' | '+####' | '####+ ' | '####   ' | '#### ' | '+.##'
--> 0.500 | '     +.50' | '   0.50+' | '    0.50' | '   0.50 ' | '   0.50  ' | '+$   0.50' | '$   0.50  ' | '+####' | '####+ ' | '####   ' | '#### ' | '+.50'
--> 1200.000 | '+1,200.00' | '1200.00+' | ' 1200.00' | '1200.00 ' | '1200.00  ' | '+$1200.00' | '$1200.00  ' | '+1200' | '1200+ ' | '1200   ' | '1200 ' | '+.##'
--> 123456.000 | '+# ###.##' | '####.##+' | ' ####.##' | '####.## ' | '####.##  ' | '+$####.##' | '$####.##  ' | '+####' | '####+ ' | '####   ' | '#### ' | '+.##'
--> 7.000 | '    +7.00' | '   7.00+' | '    7.00' | '   7.00 ' | '   7.00  ' | '+$   7.00' | '$   7.00  ' | '   +7' | '   7+ ' | '   7   ' | '   7 ' | '+.##'
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT to_char(1.25D, '9.99'), to_char(12, '999'), to_char('12', '999'), to_char(1, NULL), to_char(DATE '2024-01-02', 'dd MMM'), to_char(TIMESTAMP_NTZ '2024-01-02 03:04:05', 'HH:mm');
--> STRING | STRING | STRING | STRING | STRING | STRING
--> '1.25' | ' 12' | ' 12' | NULL | '02 Jan' | '03:04'
SELECT to_char(1, '9x');
--> error 42601
SELECT to_char(1, '');
--> error 42601
SELECT s, try_to_number(s, '9999'), try_to_number(s, '000'), try_to_number(s, '9,999.99'), try_to_number(s, '0,000.9'), try_to_number(s, '9.99'), try_to_number(s, '99.')
FROM VALUES ('7'), ('007'), ('1,234.5'), ('1234'), ('12,34'), ('.25'), ('1.255'), ('7.'), (' 4 2 '), (',123'), (''), ('.'), ('-1'), ('٣'), (NULL) AS t(s);
--> STRING | DECIMAL(4,0) | DECIMAL(3,0) | DECIMAL(6,2) | DECIMAL(5,1) | DECIMAL(3,2) | DECIMAL(2,0)
--> ' 4 2 ' | 42 | NULL | 42.00 | NULL | NULL | 42
--> '' | NULL | NULL | NULL | NULL | NULL | NULL
--> ',123' | NULL | NULL | 123.00 | NULL | NULL | NULL
--> '-1' | NULL | NULL | NULL | NULL | NULL | NULL
--> '.' | NULL | NULL | NULL | NULL | NULL | NULL
--> '.25' | NULL | NULL | 0.25 | NULL | 0.25 | NULL
--> '007' | 7 | 7 | 7.00 | NULL | NULL | NULL
--> '1,234.5' | NULL | NULL | 1234.50 | 1234.5 | NULL | NULL
--> '1.255' | NULL | NULL | NULL | NULL | NULL | NULL
--> '12,34' | NULL | NULL | NULL | NULL | NULL | NULL
--> '1234' | 1234 | NULL | NULL | NULL | NULL | NULL
--> '7' | 7 | NULL | 7.00 | NULL | 7.00 | 7
--> '7.' | NULL | NULL | 7.00 | NULL | 7.00 | 7
--> '٣' | 3 | NULL | 3.00 | NULL | 3.00 | 3
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT s, try_to_number(s, '9.99'), try_to_number(s, '99S'), try_to_number(s, 'MI99'), try_to_number(s, '99MI'), try_to_number(s, '99PR'), try_to_number(s, 'S$99.9'), try_to_number(s, 'S99MI')
FROM VALUES ('7'), ('-7'), ('+7'), ('7-'), ('7+'), ('<7>'), ('<7'), ('7>'), ('-$7.5'), ('$7'), (' -7'), ('- 7 '), ('-7-') AS t(s);
--> STRING | DECIMAL(3,2) | DECIMAL(2,0) | DECIMAL(2,0) | DECIMAL(2,0) | DECIMAL(2,0) | DECIMAL(3,1) | DECIMAL(2,0)
--> ' -7' | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> '$7' | NULL | NULL | NULL | NULL | NULL | 7.0 | NULL
--> '+7' | NULL | NULL | NULL | NULL | NULL | NULL | 7
--> '- 7 ' | NULL | NULL | -7 | NULL | NULL | NULL | -7
--> '-$7.5' | NULL | NULL | NULL | NULL | NULL | -7.5 | NULL
--> '-7' | NULL | NULL | -7 | NULL | NULL | NULL | -7
--> '-7-' | NULL | NULL | NULL | NULL | NULL | NULL | 7
--> '7' | 7.00 | 7 | 7 | 7 | 7 | NULL | 7
--> '7+' | NULL | 7 | NULL | NULL | NULL | NULL | NULL
--> '7-' | NULL | -7 | NULL | -7 | NULL | NULL | -7
--> '7>' | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> '<7' | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> '<7>' | NULL | NULL | NULL | NULL | -7 | NULL | NULL
SELECT to_number('$1,234.50', '$9,999.00'), to_number('1', NULL);
--> DECIMAL(6,2) | DECIMAL(10,0)
--> 1234.50 | NULL
SELECT to_number('x', '9');
--> error 42601
