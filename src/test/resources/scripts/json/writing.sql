SELECT to_json(struct(n, s)), to_json(array(n)), to_json(map('k', s)), to_json(struct(n, s), map('ignoreNullFields', 'false')) FROM VALUES (-1, 'é🙂"\\/\t\u0001'), (0, ''), (NULL, NULL) AS t(n, s);
--> STRING | STRING | STRING | STRING
--> '{"n":-1,"s":"é🙂\\"\\\\/\\t\\u0001"}' | '[-1]' | '{"k":"é🙂\\"\\\\/\\t\\u0001"}' | '{"n":-1,"s":"é🙂\\"\\\\/\\t\\u0001"}'
--> '{"n":0,"s":""}' | '[0]' | '{"k":""}' | '{"n":0,"s":""}'
--> '{}' | '[null]' | '{"k":null}' | '{"n":null,"s":null}'
SELECT to_json(named_struct('b', true, 'd', 1e10, 'f', 0.1F, 'nan', double('NaN'), 'x', 1.50, 'tiny', 0.00000001, 'bin', X'00FF', 'day', DATE '2024-01-02', 't', TIMESTAMP '2024-01-02 03:04:05.678912', 'n', TIMESTAMP_NTZ '2024-01-02 03:04:05'));
--> STRING
--> '{"b":true,"d":1.0E10,"f":0.1,"nan":"NaN","x":1.50,"tiny":1E-8,"bin":"AP8=","day":"2024-01-02","t":"2024-01-02T03:04:05.678Z","n":"2024-01-02T03:04:05.000"}'
SELECT to_json(map(1, array(named_struct('a', map('k', NULL))))), to_json(map(DATE '1970-01-02', 1)), to_json(array()), to_json(CAST(NULL AS ARRAY<INT>)), to_json(array(INTERVAL 1 DAY)), to_json(array(INTERVAL 14 MONTHS));
--> STRING | STRING | STRING | STRING | STRING | STRING
--> '{"1":[{"a":{"k":null}}]}' | '{"1":1}' | '[]' | NULL | '["INTERVAL '1' DAY"]' | '["INTERVAL '14' MONTH"]'
SELECT to_json(named_struct('d', DATE '2024-01-02', 't', TIMESTAMP '2024-01-02 03:04:05', 'n', TIMESTAMP_NTZ '2024-01-02 03:04:05'), map('dateFormat', 'd/M/yy', 'timestampFormat', 'HH:mm', 'timestampNTZFormat', 'HH', 'timeZone', 'Asia/Tokyo'));
--> STRING
--> '{"d":"2/1/24","t":"12:04","n":"03"}'
SELECT replace(to_json(named_struct('a', array(1, 2), 'b', named_struct('c', 1)), map('pretty', 'true')), '\n', '~');
--> STRING
--> '{~  "a" : [ 1, 2 ],~  "b" : {~    "c" : 1~  }~}'
SELECT to_json(1);
--> error 42804
SELECT to_json(array(1), map('pretty', 1));
--> error 42804
