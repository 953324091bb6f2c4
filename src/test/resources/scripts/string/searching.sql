CREATE TEMPORARY VIEW pairs AS SELECT * FROM VALUES ('hello', 'l'), ('hello', 'he'), ('hello', ''), ('', ''), ('', 'a'), ('é🙂é', 'é'), ('🙂日本', '本'), ('a', NULL), (NULL, 'a') AS t(s, p);
SELECT s, p, contains(s, p), startswith(s, p), endswith(s, p), contains(binary(s), binary(p)), startswith(binary(s), binary(p)), endswith(binary(s), p) FROM pairs;
--> STRING | STRING | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> '' | '' | true | true | true | true | true | true
--> '' | 'a' | false | false | false | false | false | false
--> 'a' | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 'hello' | '' | true | true | true | true | true | true
--> 'hello' | 'he' | true | true | false | true | true | false
--> 'hello' | 'l' | true | false | false | true | false | false
--> 'é🙂é' | 'é' | true | true | true | true | true | true
--> '🙂日本' | '本' | true | false | true | true | false | true
--> NULL | 'a' | NULL | NULL | NULL | NULL | NULL | NULL
SELECT s, p, instr(s, p), locate(p, s), position(p IN s), locate(p, s, 2), position(p, s, 4), locate(p, s, 0), locate(p, s, -1), locate(p, s, NULL), locate(p, s, 99) FROM pairs;
--> STRING | STRING | INT | INT | INT | INT | INT | INT | INT | INT | INT
--> '' | '' | 1 | 1 | 1 | 1 | 1 | 0 | 0 | 0 | 1
--> '' | 'a' | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0
--> 'a' | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | 0 | NULL
--> 'hello' | '' | 1 | 1 | 1 | 1 | 1 | 0 | 0 | 0 | 1
--> 'hello' | 'he' | 1 | 1 | 1 | 0 | 0 | 0 | 0 | 0 | 0
--> 'hello' | 'l' | 3 | 3 | 3 | 3 | 4 | 0 | 0 | 0 | 0
--> 'é🙂é' | 'é' | 1 | 1 | 1 | 3 | 0 | 0 | 0 | 0 | 0
--> '🙂日本' | '本' | 3 | 3 | 3 | 3 | 0 | 0 | 0 | 0 | 0
--> NULL | 'a' | NULL | NULL | NULL | NULL | NULL | NULL | NULL | 0 | NULL
SELECT contains(1234, 23), instr('🙂a', 'a'), startswith('é', 'e'), endswith('abc', 'bc');
--> BOOLEAN | INT | BOOLEAN | BOOLEAN
--> true | 2 | false | true
SELECT s, p, replace(s, p, '<>'), replace(s, p), replace(s, p, NULL), translate(s, p, 'Ж'), translate(s, 'lelé', '12'), translate(s, '', 'x') FROM pairs;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> '' | '' | '' | '' | NULL | '' | '' | ''
--> '' | 'a' | '' | '' | NULL | '' | '' | ''
--> 'a' | NULL | NULL | NULL | NULL | NULL | 'a' | 'a'
--> 'hello' | '' | 'hello' | 'hello' | NULL | 'hello' | 'h211o' | 'hello'
--> 'hello' | 'he' | '<>llo' | 'llo' | NULL | 'Жllo' | 'h211o' | 'hello'
--> 'hello' | 'l' | 'he<><>o' | 'heo' | NULL | 'heЖЖo' | 'h211o' | 'hello'
--> 'é🙂é' | 'é' | '<>🙂<>' | '🙂' | NULL | 'Ж🙂Ж' | '🙂' | 'é🙂é'
--> '🙂日本' | '本' | '🙂日<>' | '🙂日' | NULL | '🙂日Ж' | '🙂日本' | '🙂日本'
--> NULL | 'a' | NULL | NULL | NULL | NULL | NULL | NULL
SELECT replace('aaa', 'aa', 'b'), replace('abc', '', '-'), translate('a🙂b', '🙂ab', '日🙃');
--> STRING | STRING | STRING
--> 'ba' | 'abc' | '🙃日'
SELECT s, p, levenshtein(s, p), levenshtein(s, p, 2), levenshtein(s, p, 0), levenshtein(s, s, -1) FROM pairs;
--> STRING | STRING | INT | INT | INT | INT
--> '' | '' | 0 | 0 | 0 | -1
--> '' | 'a' | 1 | 1 | -1 | -1
--> 'a' | NULL | NULL | NULL | NULL | -1
--> 'hello' | '' | 5 | -1 | -1 | -1
--> 'hello' | 'he' | 3 | -1 | -1 | -1
--> 'hello' | 'l' | 4 | -1 | -1 | -1
--> 'é🙂é' | 'é' | 2 | 2 | -1 | -1
--> '🙂日本' | '本' | 2 | 2 | -1 | -1
--> NULL | 'a' | NULL | NULL | NULL | NULL
SELECT levenshtein('kitten', 'sitting'), soundex('Robert'), soundex('ashcraft'), soundex('Tymczak'), soundex('Pfister'), soundex('éa'), soundex(''), soundex('b-b'), soundex(NULL);
--> INT | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> 3 | 'R163' | 'A261' | 'T522' | 'P236' | 'éa' | '' | 'B100' | NULL
SELECT s, find_in_set(s, 'a,é,,bc') FROM VALUES ('a'), ('é'), (''), ('b'), ('a,é'), (NULL) AS t(s);
--> STRING | INT
--> '' | 3
--> 'a' | 1
--> 'a,é' | 0
--> 'b' | 0
--> 'é' | 2
--> NULL | NULL

-- LIKE
CREATE TEMPORARY VIEW words AS SELECT * FROM VALUES ('abc'), ('a_c'), ('a%'), ('a\\c'), ('a🙂c'), ('ÀBC'), (''), (NULL) AS t(s);
SELECT s, s LIKE 'abc', s LIKE 'a%', s LIKE '%c', s LIKE '%b%', s LIKE 'a_c', s LIKE '%', s LIKE '', s LIKE 'a%c%', s NOT LIKE '_%', s LIKE NULL FROM words;
--> STRING | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> '' | false | false | false | false | false | true | true | false | true | NULL
--> 'a%' | false | true | false | false | false | true | false | false | false | NULL
--> 'a\\c' | false | true | true | false | true | true | false | true | false | NULL
--> 'a_c' | false | true | true | false | true | true | false | true | false | NULL
--> 'abc' | true | true | true | true | true | true | false | true | false | NULL
--> 'a🙂c' | false | true | true | false | true | true | false | true | false | NULL
--> 'ÀBC' | false | false | false | false | false | true | false | false | false | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT s, s LIKE 'a\\_c', s LIKE '_\\%', s LIKE '_\\\\_', s LIKE '%!_%' ESCAPE '!', s LIKE 'a\\_' ESCAPE '!', s LIKE '%é%' ESCAPE 'é', s LIKE '_%%' ESCAPE '%', like(s, 'a.c') FROM words;
--> STRING | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> '' | false | false | false | false | false | false | false | false
--> 'a%' | false | true | false | false | false | true | true | false
--> 'a\\c' | false | false | true | false | true | false | false | false
--> 'a_c' | true | false | false | true | false | false | false | false
--> 'abc' | false | false | false | false | false | false | false | false
--> 'a🙂c' | false | false | false | false | false | false | false | false
--> 'ÀBC' | false | false | false | false | false | false | false | false
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT s, s ILIKE 'àb_', s ILIKE 'A%', ilike(s, '%C'), s NOT ILIKE 'ABC', s LIKE ANY ('x%', '%b%'), s LIKE ALL ('a%', '%c') FROM words;
--> STRING | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> '' | false | false | false | true | false | false
--> 'a%' | false | true | false | true | false | false
--> 'a\\c' | false | true | true | true | false | true
--> 'a_c' | false | true | true | true | false | true
--> 'abc' | false | true | true | false | true | true
--> 'a🙂c' | false | true | true | true | false | true
--> 'ÀBC' | true | false | true | true | false | false
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT p, 'a🙂bab' LIKE p, 'a\nb' LIKE p FROM VALUES ('%ab'), ('a_b%'), ('a_b'), ('%a%a%'), ('%%_'), ('%ba'), ('a\\%'), (''), (NULL) AS t(p);
--> STRING | BOOLEAN | BOOLEAN
--> '%%_' | true | true
--> '%a%a%' | true | false
--> '%ab' | true | false
--> '%ba' | false | false
--> '' | false | false
--> 'a\\%' | false | false
--> 'a_b%' | true | true
--> 'a_b' | false | true
--> NULL | NULL | NULL
SELECT 123 LIKE '1%', 'a\nb' LIKE 'a_b', 'xab' LIKE '%a_';
--> BOOLEAN | BOOLEAN | BOOLEAN
--> true | true | true
SELECT s LIKE 'a\\b' FROM words;
--> error 42601
SELECT s LIKE 'a\\' FROM words;
--> error 42601
SELECT 'a' LIKE 'a' ESCAPE 'xy';
--> error 42601

-- Regular expressions are Java's.
CREATE TEMPORARY VIEW lines AS SELECT * FROM VALUES ('a1b22c333'), ('no digits'), (''), (NULL), ('é🙂 7 É') AS t(s);
SELECT s, s RLIKE '\\d{2}', s REGEXP '^[a-z ]+$', regexp(s, '(?<=a)1'), regexp_like(s, '(\\d)\\1'), rlike(s, ''), s RLIKE '(?iu)^É', s RLIKE '\\p{Lu}', s RLIKE NULL FROM lines;
--> STRING | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> '' | false | false | false | false | true | false | false | NULL
--> 'a1b22c333' | true | false | true | true | true | false | false | NULL
--> 'no digits' | false | true | false | false | true | false | false | NULL
--> 'é🙂 7 É' | false | false | false | false | true | true | true | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT id, s RLIKE 'a$', s RLIKE '^a.$', s RLIKE 'a\\s', s RLIKE 'a[^b]', s RLIKE '^\\w+$', s RLIKE 'a\\S' FROM VALUES (1, 'a\n'), (2, 'a\r'), (3, 'a\u000B'), (4, 'a\u2028'), (5, 'aé'), (6, 'a\r\n'), (7, 'a\n\n'), (8, 'ab') AS t(id, s);
--> INT | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN | BOOLEAN
--> 1 | true | false | true | true | true | false
--> 2 | true | false | true | true | true | false
--> 3 | false | true | true | true | false | false
--> 4 | true | false | false | true | true | true
--> 5 | false | true | false | true | false | true
--> 6 | true | false | true | true | true | false
--> 7 | false | false | true | true | false | false
--> 8 | false | true | false | false | true | true
SELECT s, regexp_count(s, '\\d+'), regexp_count(s, 'x*'), regexp_substr(s, '\\d{2,}'), regexp_substr(s, 'x*'), regexp_instr(s, '\\d'), regexp_instr(s, '([a-z])(\\d\\d)', 2) FROM lines;
--> STRING | INT | INT | STRING | STRING | INT | INT
--> '' | 0 | 1 | NULL | NULL | 0 | 0
--> 'a1b22c333' | 3 | 10 | '22' | NULL | 2 | 3
--> 'no digits' | 0 | 10 | NULL | NULL | 0 | 0
--> 'é🙂 7 É' | 1 | 8 | NULL | NULL | 4 | 0
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT s, regexp_extract(s, '([a-z])(\\d\\d)'), regexp_extract(s, '([a-z])(\\d\\d)', 2), regexp_extract(s, '\\d', 0), regexp_extract(s, '(x)?\\d'), regexp_extract_all(s, '(\\d)\\d*'), regexp_extract_all(s, '\\d+', 0), regexp_extract_all(s, '(b)?\\d+') FROM lines;
--> STRING | STRING | STRING | STRING | STRING | ARRAY | ARRAY | ARRAY
--> '' | '' | '' | '' | '' | [] | [] | []
--> 'a1b22c333' | 'b' | '22' | '1' | '' | ['1', '2', '3'] | ['1', '22', '333'] | ['', 'b', '']
--> 'no digits' | '' | '' | '' | '' | [] | [] | []
--> 'é🙂 7 É' | '' | '' | '7' | '' | ['7'] | ['7'] | ['']
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT s, regexp_replace(s, '\\d', '#'), regexp_replace(s, '([a-z])(\\d+)', '$2\\$$1'), regexp_replace(s, '^.', '', 3), regexp_replace(s, '^$', 'empty'), regexp_replace(s, '\\d', '#', 99), regexp_replace(s, '[^0-9]', ''), regexp_replace(s, 'a', NULL) FROM lines;
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> '' | '' | '' | '' | 'empty' | '' | '' | NULL
--> 'a1b22c333' | 'a#b##c###' | '1$a22$b333$c' | 'a122c333' | 'a1b22c333' | 'a1b22c333' | '122333' | NULL
--> 'no digits' | 'no digits' | 'no digits' | 'nodigits' | 'no digits' | 'no digits' | '' | NULL
--> 'é🙂 7 É' | 'é🙂 # É' | 'é🙂 7 É' | 'é🙂7 É' | 'é🙂 7 É' | 'é🙂 7 É' | '7' | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT s, split(s, '\\d+'), split(s, '2'), split(s, '\\d', 2), split(s, '3', 0), split(s, ''), split(s, '', 3), split(s, '(?=[a-z])'), split(s, NULL) FROM lines;
--> STRING | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY | ARRAY
--> '' | [''] | [''] | [''] | [''] | [''] | [''] | [''] | NULL
--> 'a1b22c333' | ['a', 'b', 'c', ''] | ['a1b', '', 'c333'] | ['a', 'b22c333'] | ['a1b22c', '', '', ''] | ['a', '1', 'b', '2', '2', 'c', '3', '3', '3'] | ['a', '1', 'b22c333'] | ['a1', 'b22', 'c333'] | NULL
--> 'no digits' | ['no digits'] | ['no digits'] | ['no digits'] | ['no digits'] | ['n', 'o', ' ', 'd', 'i', 'g', 'i', 't', 's'] | ['n', 'o', ' digits'] | ['n', 'o ', 'd', 'i', 'g', 'i', 't', 's'] | NULL
--> 'é🙂 7 É' | ['é🙂 ', ' É'] | ['é🙂 7 É'] | ['é🙂 ', ' É'] | ['é🙂 7 É'] | ['é', '🙂', ' ', '7', ' ', 'É'] | ['é', '🙂', ' 7 É'] | ['é🙂 7 É'] | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT s, regexp_replace(s, '$', '-', 2), regexp_replace(s, '^', '-', 3) FROM VALUES (''), ('🙂'), ('🙂🙂'), ('é🙂é') AS t(s);
--> STRING | STRING | STRING
--> '' | '' | ''
--> 'é🙂é' | 'é🙂é-' | 'é🙂-é'
--> '🙂' | '🙂' | '🙂'
--> '🙂🙂' | '🙂🙂-' | '🙂🙂'
SELECT split('a,b,,', ','), split('a|b', '|'), split('a.b', '.'), split(',a', ',', 1);
--> ARRAY | ARRAY | ARRAY | ARRAY
--> ['a', 'b', '', ''] | ['a', '|', 'b', ''] | ['', '', '', ''] | [',a']
SELECT s, str_to_map(s), str_to_map(s, ';', '[=:]') FROM VALUES ('a:1,b:2:3,é'), (''), (NULL), ('k=v;x=') AS t(s);
--> STRING | MAP | MAP
--> '' | {'': NULL} | {'': NULL}
--> 'a:1,b:2:3,é' | {'a': '1', 'b': '2:3', 'é': NULL} | {'a': '1,b:2:3,é'}
--> 'k=v;x=' | {'k=v;x=': NULL} | {'k': 'v', 'x': ''}
--> NULL | NULL | NULL
SELECT str_to_map('a:1,a:2');
--> error 23505
SELECT 'a' RLIKE '(';
--> error 22023
SELECT regexp_extract('a', 'a');
--> error 22023
SELECT regexp_extract_all('a', '(a)', -1);
--> error 22023
SELECT regexp_replace('a', 'a', '$1');
--> error 22023
SELECT regexp_replace('a', 'a', 'b', 0);
--> error 42804
