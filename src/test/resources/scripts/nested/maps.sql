CREATE TEMPORARY VIEW maps AS SELECT * FROM VALUES (1, map('b', 1, 'é', NULL, 'a', 3)), (2, map()), (3, NULL) AS t(id, m);
SELECT map(), map(1, 'a', 2L, NULL), typeof(map()), typeof(map(1, 1, 2.5, 2L)), map(array(1), map('k', 1)), map(X'01', 1)[X'01'];
--> MAP | MAP | STRING | STRING | MAP | INT
--> {} | {1: 'a', 2: NULL} | 'map<void,void>' | 'map<decimal(11,1),bigint>' | {[1]: {'k': 1}} | 1
SELECT map(k, v, 'z', 0), map_from_arrays(array(k), array(v)), map_from_entries(array(struct(k, v))) FROM VALUES ('a', 1), ('', NULL) AS t(k, v);
--> MAP | MAP | MAP
--> {'': NULL, 'z': 0} | {'': NULL} | {'': NULL}
--> {'a': 1, 'z': 0} | {'a': 1} | {'a': 1}
SELECT map(1);
--> error 42605
SELECT map(1, 1, 1, 2);
--> error 23505
SELECT map(k, 1) FROM VALUES ('a'), (NULL) AS t(k);
--> error 22000
SELECT map(map(1, 1), 1);
--> error 42804
SELECT map_from_arrays(array(1, 2), array(1));
--> error 22023
SELECT map_from_entries(array(struct(1, 1), struct(1, 2)));
--> error 23505
SELECT map_from_arrays(CAST(NULL AS ARRAY<INT>), array(1)), map_from_entries(array(struct(1, 2), NULL)), map_from_arrays(array(), array());
--> MAP | MAP | MAP
--> NULL | NULL | {}
SELECT id, m['a'], m['é'], m['A'], m[NULL], element_at(m, 'b'), try_element_at(m, 'x'), map_contains_key(m, 'é'), map_contains_key(m, 'x'), map_contains_key(m, string(NULL)), size(m), cardinality(m) FROM maps;
--> INT | INT | INT | INT | INT | INT | INT | BOOLEAN | BOOLEAN | BOOLEAN | INT | INT
--> 1 | 3 | NULL | NULL | NULL | 1 | NULL | true | false | NULL | 3 | 3
--> 2 | NULL | NULL | NULL | NULL | NULL | NULL | false | false | NULL | 0 | 0
--> 3 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT map(1, 'a')[1L], map(1, 'a')['1'], map('1', 'a')[1], element_at(map(1, 'a'), 1L), element_at(map(1.5, 'a'), 1.5), map_contains_key(map(1, 'a'), 1.0), map(double('NaN'), 1)[double('NaN')];
--> STRING | STRING | STRING | STRING | STRING | BOOLEAN | INT
--> 'a' | 'a' | 'a' | 'a' | 'a' | true | 1
SELECT element_at(map(1, 'a'), '1');
--> error 42804
SELECT id, map_keys(m), map_values(m), map_entries(m), typeof(map_entries(m)), map_keys(map_concat(m, map('c', 4L))), map_from_entries(map_entries(m)) FROM maps;
--> INT | ARRAY | ARRAY | ARRAY | STRING | ARRAY | MAP
--> 1 | ['b', 'é', 'a'] | [1, NULL, 3] | [('b', 1), ('é', NULL), ('a', 3)] | 'array<struct<key:string,value:int>>' | ['b', 'é', 'a', 'c'] | {'a': 3, 'b': 1, 'é': NULL}
--> 2 | [] | [] | [] | 'array<struct<key:string,value:int>>' | ['c'] | {}
--> 3 | NULL | NULL | NULL | 'array<struct<key:string,value:int>>' | NULL | NULL
SELECT map_concat(), typeof(map_concat()), map_concat(map(1, 2));
--> MAP | STRING | MAP
--> {} | 'map<string,string>' | {1: 2}
SELECT map_concat(m, map('a', 0)) FROM maps;
--> error 23505

-- Structs
SELECT struct(a, b AS c, 1), typeof(struct(a, b AS c, 1)), named_struct('É', a, 'n', struct(b)), named_struct('x', a).X, typeof(named_struct('A b', NULL)) FROM VALUES (1, 'é'), (NULL, NULL) AS t(a, b);
--> STRUCT | STRING | STRUCT | INT | STRING
--> (1, 'é', 1) | 'struct<a:int,c:string,col3:int>' | (1, ('é')) | 1 | 'struct<A b:void>'
--> (NULL, NULL, 1) | 'struct<a:int,c:string,col3:int>' | (NULL, (NULL)) | NULL | 'struct<A b:void>'
SELECT named_struct('a');
--> error 42605
SELECT named_struct(1, 1);
--> error 42804
SELECT named_struct(s, 1) FROM VALUES ('a') AS t(s);
--> error 42804
