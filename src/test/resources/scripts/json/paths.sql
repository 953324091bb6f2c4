CREATE TEMPORARY VIEW document AS SELECT '{"a": {"b": [1, "x", null, {"c": 1.50}]}, "é": "\\u00e9\\"", "n": null, "k.1": true, "o": [{"v": 1}, {"v": "two"}, {"w": 3}], "m": [[1, 2], [3], []], "one": [{"v": "s"}], "big": 12345678901234567890123, "e": 1e2, "d": 1, "d": 2}' AS j;
SELECT p, get_json_object(j, p) FROM document, VALUES ('$.a'), ('$.a.b[1]'), ('$.a.b[2]'), ('$.a.b[3].c'), ('$.a.b[9]'), ('$.é'), ('$.n'), ('$[\'k.1\']'), ('$.A'), ('$.big'), ('$.e'), ('$.d'), ('$.a[0]'), ('$.o.v'), (NULL) AS t(p);
--> STRING | STRING
--> '$.A' | NULL
--> '$.a' | '{"b":[1,"x",null,{"c":1.5}]}'
--> '$.a.b[1]' | 'x'
--> '$.a.b[2]' | 'null'
--> '$.a.b[3].c' | '1.5'
--> '$.a.b[9]' | NULL
--> '$.a[0]' | NULL
--> '$.big' | '12345678901234567890123'
--> '$.d' | '1'
--> '$.e' | '100.0'
--> '$.n' | NULL
--> '$.o.v' | NULL
--> '$.é' | 'é"'
--> '$['k.1']' | 'true'
--> NULL | NULL
SELECT p, get_json_object(j, p) FROM document, VALUES ('$.o[*].v'), ('$.o[*]'), ('$.o[*].x'), ('$.one[*].v'), ('$.one[*]'), ('$.m[*][*]'), ('$.m[*][0]'), ('$.m[0][*]'), ('$.m[1][*]'), ('$.m[2][*]'), ('$.a.*'), ('$.a[\'*\']'), ('$.a.b[*]'), ('$..v') AS t(p);
--> STRING | STRING
--> '$..v' | NULL
--> '$.a.*' | NULL
--> '$.a.b[*]' | '[1,"x",null,{"c":1.5}]'
--> '$.a['*']' | NULL
--> '$.m[*][*]' | '[1,2,3]'
--> '$.m[*][0]' | '[1,3]'
--> '$.m[0][*]' | '[1,2]'
--> '$.m[1][*]' | '[3]'
--> '$.m[2][*]' | NULL
--> '$.o[*]' | '[{"v":1},{"v":"two"},{"w":3}]'
--> '$.o[*].v' | '[1,"two"]'
--> '$.o[*].x' | NULL
--> '$.one[*]' | '{"v":"s"}'
--> '$.one[*].v' | '"s"'
SELECT p, get_json_object('{"a": [5], "a b": 6}', p) FROM VALUES ('$'), (''), ('a'), ('$.'), ('$.a[-1]'), ('$.a[ 0]'), ('$["a"]'), ('$.a b'), ('$.a[0'), (' $.a'), ('$. a'), ('$.a[00]') AS t(p);
--> STRING | STRING
--> ' $.a' | NULL
--> '$' | '{"a":[5],"a b":6}'
--> '$. a' | '[5]'
--> '$.' | NULL
--> '$.a b' | '6'
--> '$.a[ 0]' | '5'
--> '$.a[-1]' | NULL
--> '$.a[0' | NULL
--> '$.a[00]' | '5'
--> '$["a"]' | NULL
--> '' | NULL
--> 'a' | NULL
SELECT j, get_json_object(j, '$'), get_json_object(j, '$.a'), get_json_object(j, '$[0]') FROM VALUES (''), ('null'), ('"é"'), ('[true]'), ('{\'a\': \'x\'}'), ('{"a": 1'), ('{"a": 1} x'), ('{a: 1}'), ('{"a": NaN}'), ('{"a": "🙂"}'), ('{"a": ["🙂"]}'), (NULL) AS t(j);
--> STRING | STRING | STRING | STRING
--> '"é"' | 'é' | NULL | NULL
--> '' | NULL | NULL | NULL
--> '[true]' | '[true]' | NULL | 'true'
--> 'null' | 'null' | NULL | NULL
--> '{"a": "🙂"}' | '{"a":"\\uD83D\\uDE42"}' | '🙂' | NULL
--> '{"a": 1' | NULL | NULL | NULL
--> '{"a": 1} x' | '{"a":1}' | '1' | NULL
--> '{"a": NaN}' | NULL | NULL | NULL
--> '{"a": ["🙂"]}' | '{"a":["\\uD83D\\uDE42"]}' | '["\\uD83D\\uDE42"]' | NULL
--> '{'a': 'x'}' | '{"a":"x"}' | 'x' | NULL
--> '{a: 1}' | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL
SELECT j, json_array_length(j), json_object_keys(j) FROM VALUES ('[]'), ('[1, [2, 3], {"a": 1}, null]'), ('{}'), ('{"b": {"c": 1}, "é": null, "b": 2}'), ('[1,'), ('{"a"'), ('1'), (''), ('[\'a\']'), (NULL) AS t(j);
--> STRING | INT | ARRAY
--> '' | NULL | NULL
--> '1' | NULL | NULL
--> '['a']' | 1 | NULL
--> '[1, [2, 3], {"a": 1}, null]' | 4 | NULL
--> '[1,' | NULL | NULL
--> '[]' | 0 | NULL
--> '{"a"' | NULL | NULL
--> '{"b": {"c": 1}, "é": null, "b": 2}' | NULL | ['b', 'é', 'b']
--> '{}' | NULL | []
--> NULL | NULL | NULL
SELECT j, a, b, c FROM VALUES ('{"a": "é", "k.1": [1, {"x": 2.50}], "n": null}'), ('{"a": 1, "a": 2, "a": null}'), ('[1]'), ('{"a": 1,'), (''), (NULL) AS t(j) LATERAL VIEW json_tuple(j, 'a', 'k.1', string(NULL)) AS a, b, c;
--> STRING | STRING | STRING | STRING
--> '' | NULL | NULL | NULL
--> '[1]' | NULL | NULL | NULL
--> '{"a": "é", "k.1": [1, {"x": 2.50}], "n": null}' | 'é' | '[1,{"x":2.5}]' | NULL
--> '{"a": 1, "a": 2, "a": null}' | '2' | NULL | NULL
--> '{"a": 1,' | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL
SELECT json_tuple('{"a": 1}', 'a', 'A');
--> STRING | STRING
--> '1' | NULL
SELECT json_tuple('{}');
--> error 42804
