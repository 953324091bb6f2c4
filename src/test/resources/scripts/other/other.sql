SELECT s, md5(s), sha1(s), sha(binary(s)), crc32(s) FROM VALUES ('é🙂'), (''), (NULL) AS t(s);
--> STRING | STRING | STRING | STRING | BIGINT
--> '' | 'd41d8cd98f00b204e9800998ecf8427e' | 'da39a3ee5e6b4b0d3255bfef95601890afd80709' | 'da39a3ee5e6b4b0d3255bfef95601890afd80709' | 0
--> 'é🙂' | '93aecbf32b30fc4b9444a1e26c48abe4' | '2bc6c3ebb92f5afa436e5f9b4312b2ad5e197d97' | '2bc6c3ebb92f5afa436e5f9b4312b2ad5e197d97' | 2291468907
--> NULL | NULL | NULL | NULL | NULL
SELECT n, left(sha2('é', n), 24), length(sha2('', n)) FROM VALUES (0), (224), (256), (384), (512), (1), (-256), (NULL) AS t(n);
--> INT | STRING | INT
--> -256 | NULL | NULL
--> 0 | '4a99557e4033c3539de2eb65' | 64
--> 1 | NULL | NULL
--> 224 | '33dd9448e5538d16ddc6df32' | 56
--> 256 | '4a99557e4033c3539de2eb65' | 64
--> 384 | '41a2ddb34dca0b400fa9b73a' | 96
--> 512 | '9e2ad28633f24451bd4f3c1c' | 128
--> NULL | NULL | NULL
SELECT sha2(s, 256) FROM VALUES ('é'), (NULL) AS t(s);
--> STRING
--> '4a99557e4033c3539de2eb65472017cad5f9557f7a0625a09f1c3f6e2ba69c4c'
--> NULL
SELECT md5(1);
--> error 42804
SELECT typeof(1), typeof(1.50), typeof(NULL), typeof('a'), typeof(now()), typeof(INTERVAL 1 DAY), typeof(X''), typeof(map('a', array(1L))), typeof(named_struct('A', 1D, 'b c', 1Y)), typeof(parse_json('1'));
--> STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING | STRING
--> 'int' | 'decimal(3,2)' | 'void' | 'string' | 'timestamp' | 'interval day' | 'binary' | 'map<string,array<bigint>>' | 'struct<A:double,b c:tinyint>' | 'variant'
SELECT count(DISTINCT u), every(u RLIKE '^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$') FROM (SELECT uuid() AS u FROM range(3000));
--> BIGINT | BOOLEAN
--> 3000 | true
SELECT typeof(current_catalog()), current_schema() = current_database(), current_user() = session_user(), user() = current_user;
--> STRING | BOOLEAN | BOOLEAN | BOOLEAN
--> 'string' | true | true | true
SELECT n, assert_true(n > 0), if(n > 0, n, raise_error('negative')) FROM VALUES (1), (2) AS t(n);
--> INT | VOID | INT
--> 1 | NULL | 1
--> 2 | NULL | 2
SELECT assert_true(n > 1, 'small') FROM VALUES (1), (2) AS t(n);
--> error 22000
SELECT raise_error('é');
--> error 22000
SELECT hash(s), xxhash64(s), hash(s, n), xxhash64(n, s), hash(bigint(n)), hash(n * 1.5), xxhash64(double(n)), hash(array(n, n)), hash(float(n), n > 0) FROM VALUES ('', 0), ('héllo', -1), ('a text that is longer than thirty-two bytes, by far', 7), (NULL, NULL) AS t(s, n);
--> INT | BIGINT | INT | BIGINT | INT | INT | BIGINT | INT | INT
--> -1838509247 | -5454727094480709031 | 1627790111 | 6892412000529203418 | 1293116811 | -650115509 | 4310262933798258862 | -87289838 | -138392500
--> 1212979866 | 501425390238239234 | -1820825082 | 6994459309146669417 | -939490007 | 1243247839 | -8296228499959607521 | -394385003 | 1833778179
--> 142593372 | -7444071767201028348 | 1143746540 | -6955412699463271691 | -1670924195 | -1670924195 | -5252525462095825812 | 59727262 | 59727262
--> 42 | 42 | 42 | 42 | 42 | 42 | 42 | 42 | 42
SELECT hash(DATE '2024-01-01'), xxhash64(TIMESTAMP '2024-01-01 00:00:01'), hash(TIMESTAMP_NTZ '2024-01-01 00:00:01'), hash(X'FF01'), hash(123456789012345678901.5), xxhash64(named_struct('a', 1Y, 'b', 1.50)), hash(-0.0D), hash(INTERVAL 1 DAY, INTERVAL 1 YEAR), xxhash64(1.5F, true);
--> INT | BIGINT | INT | INT | INT | BIGINT | INT | INT | BIGINT
--> -456589419 | 7394383652941957835 | -1731988874 | 228768983 | 975144850 | -2063411445272740324 | -1670924195 | -363191409 | -80101636324101034
SELECT hash(map(1, 1));
--> error 42804
