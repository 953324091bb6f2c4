SELECT j, from_json(j, 'a INT, b STRING') FROM VALUES ('{"a": 1, "b": "é"}'), ('{"A": 1, "x": [1]}'), ('{"a": "1", "b": 2.50}'), ('{"a": 1.5, "b": {"c": [1, null]}}'), ('{"a": 3000000000, "b": true}'), ('{"a": 1, "a": 2}'), ('{"a": 1, "b": '), ('[{"a": 1}]'), ('7'), ('null'), (''), (' '), ('{\'a\': 1} x'), ('{"a": "", "b": ""}'), (NULL) AS t(j);
--> STRING | STRUCT
--> ' ' | NULL
--> '' | NULL
--> '7' | (NULL, NULL)
--> '[{"a": 1}]' | (NULL, NULL)
--> 'null' | (NULL, NULL)
--> '{"A": 1, "x": [1]}' | (NULL, NULL)
--> '{"a": "", "b": ""}' | (NULL, '')
--> '{"a": "1", "b": 2.50}' | (NULL, '2.5')
--> '{"a": 1, "a": 2}' | (2, NULL)
--> '{"a": 1, "b": "é"}' | (1, 'é')
--> '{"a": 1, "b": ' | (NULL, NULL)
--> '{"a": 1.5, "b": {"c": [1, null]}}' | (NULL, '{"c":[1,null]}')
--> '{"a": 3000000000, "b": true}' | (NULL, 'true')
--> '{'a': 1} x' | (1, NULL)
--> NULL | NULL
SELECT j, from_json(j, 'ARRAY<INT>'), from_json(j, 'MAP<STRING, INT>'), from_json(j, 'ARRAY<STRUCT<a: INT, b: INT>>') FROM VALUES ('[1, null]'), ('[1, "x"]'), ('[]'), ('{"a": 1, "b": null}'), ('{"a": "x", "b": 2}'), ('[{"a": 1}, {"a": "x", "b": 2}, null]'), ('[{"a": 1}, 2]'), ('[1'), ('null'), ('') AS t(j);
--> STRING | ARRAY | MAP | ARRAY
--> '' | NULL | NULL | NULL
--> '[1' | NULL | NULL | NULL
--> '[1, "x"]' | NULL | NULL | NULL
--> '[1, null]' | [1, NULL] | NULL | NULL
--> '[]' | [] | NULL | []
--> '[{"a": 1}, 2]' | NULL | NULL | NULL
--> '[{"a": 1}, {"a": "x", "b": 2}, null]' | NULL | NULL | [(1, NULL), (NULL, 2), NULL]
--> 'null' | NULL | NULL | NULL
--> '{"a": "x", "b": 2}' | NULL | NULL | [(NULL, 2)]
--> '{"a": 1, "b": null}' | NULL | {'a': 1, 'b': NULL} | [(1, NULL)]
SELECT j, from_json(j, 's STRUCT<x: INT, y: INT>, l ARRAY<INT>, m MAP<STRING, INT>, z INT') FROM VALUES ('{"s": {"x": 1}, "l": [1], "m": {"k": 1}, "z": 1}'), ('{"s": {"x": "a", "y": 2}, "z": 1}'), ('{"l": [1, "a", 3], "z": 1}'), ('{"m": {"k": "a", "l": 2}, "z": 1}'), ('{"s": [1], "l": {"z": 5}, "z": 1}'), ('{"s": {"x": [1], "y": 2}, "l": [[1], 2], "z": 1}') AS t(j);
--> STRING | STRUCT
--> '{"l": [1, "a", 3], "z": 1}' | (NULL, NULL, NULL, 1)
--> '{"m": {"k": "a", "l": 2}, "z": 1}' | (NULL, NULL, NULL, 1)
--> '{"s": [1], "l": {"z": 5}, "z": 1}' | (NULL, NULL, NULL, 1)
--> '{"s": {"x": "a", "y": 2}, "z": 1}' | ((NULL, 2), NULL, NULL, 1)
--> '{"s": {"x": 1}, "l": [1], "m": {"k": 1}, "z": 1}' | ((1, NULL), [1], {'k': 1}, 1)
--> '{"s": {"x": [1], "y": 2}, "l": [[1], 2], "z": 1}' | ((NULL, 2), NULL, NULL, 1)
SELECT v, from_json('{"v":' || v || '}', 'v TINYINT').v, from_json('{"v":' || v || '}', 'v BIGINT').v, from_json('{"v":' || v || '}', 'v DOUBLE').v, from_json('{"v":' || v || '}', 'v FLOAT').v, from_json('{"v":' || v || '}', 'v DECIMAL(5, 1)').v, from_json('{"v":' || v || '}', 'v BOOLEAN').v, from_json('{"v":' || v || '}', 'v STRING').v
FROM VALUES ('-1'), ('200'), ('300'), ('1.25'), ('1e2'), ('123456'), ('"1.5"'), ('"1,000"'), ('"NaN"'), ('NaN'), ('"-Infinity"'), ('"+INF"'), ('true'), ('"true"'), ('007') AS t(v);
--> STRING | TINYINT | BIGINT | DOUBLE | FLOAT | DECIMAL(5,1) | BOOLEAN | STRING
--> '"+INF"' | NULL | NULL | Infinity | Infinity | NULL | NULL | '+INF'
--> '"-Infinity"' | NULL | NULL | -Infinity | -Infinity | NULL | NULL | '-Infinity'
--> '"1,000"' | NULL | NULL | NULL | NULL | 1000.0 | NULL | '1,000'
--> '"1.5"' | NULL | NULL | NULL | NULL | 1.5 | NULL | '1.5'
--> '"NaN"' | NULL | NULL | NaN | NaN | NULL | NULL | 'NaN'
--> '"true"' | NULL | NULL | NULL | NULL | NULL | NULL | 'true'
--> '-1' | -1 | -1 | -1 | -1 | -1.0 | NULL | '-1'
--> '007' | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> '1.25' | NULL | NULL | 1.25 | 1.25 | 1.3 | NULL | '1.25'
--> '123456' | NULL | 123456 | 123456 | 123456 | NULL | NULL | '123456'
--> '1e2' | NULL | NULL | 100 | 100 | 100.0 | NULL | '100.0'
--> '200' | -56 | 200 | 200 | 200 | 200.0 | NULL | '200'
--> '300' | NULL | 300 | 300 | 300 | 300.0 | NULL | '300'
--> 'NaN' | NULL | NULL | NaN | NaN | NULL | NULL | '"NaN"'
--> 'true' | NULL | NULL | NULL | NULL | NULL | true | 'true'
SELECT v, from_json('{"v":' || v || '}', 'v DATE').v, from_json('{"v":' || v || '}', 'v TIMESTAMP').v, from_json('{"v":' || v || '}', 'v TIMESTAMP_NTZ').v, from_json('{"v":' || v || '}', 'v BINARY').v
FROM VALUES ('"2024-01-02"'), ('"2024-1-2 03:04:05.678"'), ('"2024-01-02T03:04:05+02:00"'), ('86400'), ('"YWJj"'), ('""'), ('"2024"'), ('"02/01/2024"') AS t(v);
--> STRING | DATE | TIMESTAMP | TIMESTAMP_NTZ | BINARY
--> '""' | NULL | NULL | NULL | 0x
--> '"02/01/2024"' | NULL | NULL | NULL | NULL
--> '"2024"' | 2024-01-01 | 2024-01-01T00:00 | 2024-01-01T00:00 | 0xdb4db8
--> '"2024-01-02"' | 2024-01-02 | 2024-01-02T00:00 | 2024-01-02T00:00 | NULL
--> '"2024-01-02T03:04:05+02:00"' | 2024-01-02 | 2024-01-02T01:04:05 | NULL | NULL
--> '"2024-1-2 03:04:05.678"' | 2024-01-02 | 2024-01-02T03:04:05.678 | 2024-01-02T03:04:05.678 | NULL
--> '"YWJj"' | NULL | NULL | NULL | 0x616263
--> '86400' | NULL | 1970-01-02T00:00 | NULL | NULL
SELECT from_json('{"d": "02/01/2024", "t": "02/01/2024 03", "n": "2024 04"}', 'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ', map('dateFormat', 'dd/MM/yyyy', 'timestampformat', 'dd/MM/yyyy HH', 'timestampNTZFormat', 'yyyy HH', 'timeZone', '+01:00'));
--> STRUCT
--> (2024-01-02, 2024-01-02T02:00, 2024-01-01T04:00)
SELECT from_json('{a: 007 /* c */}', 'a INT', map('allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true', 'allowComments', 'true')), from_json('{\'a\': 1}', 'a INT', map('allowSingleQuotes', 'false'));
--> STRUCT | STRUCT
--> (7) | (NULL)
SELECT from_json('{"a": "x"}', 'a INT, _corrupt_record STRING'), from_json('{"a": 1}', 'a INT, _corrupt_record STRING'), from_json('{', 'a INT, bad STRING', map('columnNameOfCorruptRecord', 'bad'));
--> STRUCT | STRUCT | STRUCT
--> (NULL, '{"a": "x"}') | (1, NULL) | (NULL, '{')
SELECT from_json('{"a": 1}', 'STRUCT<a: INT NOT NULL>'), from_json('{"a": 1}', '{"type":"struct","fields":[{"name":"a","type":"long","nullable":true,"metadata":{}}]}'), to_json(from_json('{"a": {"z": 1.50, "b": 2}}', 'a VARIANT')), to_json(from_json('[1]', 'VARIANT'));
--> STRUCT | STRUCT | STRING | STRING
--> (1) | (1) | '{"a":{"b":2,"z":1.5}}' | '[1]'
SELECT from_json('{"a": "x"}', 'a INT', map('mode', 'FAILFAST'));
--> error 22023
SELECT from_json('{}', 'a INT', map('mode', 'DROPMALFORMED'));
--> error 42601
SELECT from_json('1', 'INT');
--> error 42804
SELECT from_json('{}', 'MAP<INT, INT>');
--> error 42804
SELECT from_json('{}', s) FROM VALUES ('a INT') AS t(s);
--> error 42804
SELECT from_json('{}', 'a INTEGRAL');
--> error 42601
SELECT schema_of_json('{"b": 1, "a": [1, 2.5], "c d": {"x": null, "y": [true, "s"]}, "e": [], "f": 123456789012345678901}'), schema_of_json('[{"a": 1}, {"b": "x"}]'), schema_of_json('1'), from_json('{"a": 1}', schema_of_json('{"a": 0}'));
--> STRING | STRING | STRING | STRUCT
--> 'STRUCT<a: ARRAY<DOUBLE>, b: BIGINT, `c d`: STRUCT<x: STRING, y: ARRAY<STRING>>, e: ARRAY<STRING>, f: DECIMAL(21,0)>' | 'ARRAY<STRUCT<a: BIGINT, b: STRING>>' | 'BIGINT' | (1)
