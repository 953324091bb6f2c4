package io.deltajdbc.sql.standard;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.sql.FrontEnd;
import io.deltajdbc.sql.LargeStack;
import io.deltajdbc.sql.ParsedStatement;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.sql.token.DoubleQuotes;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Change;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which statements JSqlParser takes. {@code it/parsers} holds that it takes TPC-H. */
class StandardParserTest {
    private static final int SMALL_STACK = 256 << 10;

    static Stream<String> applications() {
        return """
                select p1_0.id,p1_0.name,p1_0.version from person p1_0 where p1_0.id=?
                select count(*) from person p1_0 where p1_0.age>=? and not(p1_0.active) or p1_0.name is null
                select distinct p1_0.id,a1_0.* from person p1_0 left join address a1_0 on p1_0.id=a1_0.owner_id where a1_0.id in (?,?)
                select p1_0.id from person p1_0 where upper(p1_0.name) like upper(?) escape '\\\\' order by p1_0.name desc,p1_0.id limit ? offset ?
                select p1_0.id from person p1_0 order by 1 offset ? rows fetch first ? rows only
                select p1_0.id from person p1_0 where ? is null or ?=p1_0.id or p1_0.id between ? and ? fetch first ? rows only
                select p1_0.id from person p1_0 where (p1_0.a,p1_0.b) in ((?,?),(?,?)) and (a,b) in ((?,?)) and c in (?)
                select case when count(p1_0.id)>0 then true else false end from person p1_0 where exists(select 1 from pet)
                select case ? when 1 then ? else ? end, (p1_0.a||?), cast(? as varchar(255)), cast(a as double precision) from person p1_0
                select p1_0.id from person p1_0 join (pet k1_0 join vet v1_0 on k1_0.vet=v1_0.id) on p1_0.id=k1_0.owner
                select trim(BOTH from name),trim(name),substring(name,1,2),position('a' in name),left(name,1),extract(year from born) from person
                insert into person (age,name,id) values (?,?,default)
                insert into person (id) values (?)
                update person set age=?,name=(?),version=version+1 where id=? and version=?
                delete from person p1_0 where p1_0.id not in (select owner from pet)
                SELECT "person"."id" AS "id", `person`.`first name` AS `a.b` FROM "shop"."person" WHERE "person"."id" = ?
                SELECT key, value, date, timestamp, first, last, year, source, position, rows, user, status, comment, order FROM t
                SELECT dept, count(DISTINCT id) n, sum(pay * -1.5e0) FILTER (WHERE pay > 0) FROM staff GROUP BY dept HAVING min(id) > 1 ORDER BY n NULLS LAST
                SELECT a, b FROM t GROUP BY ROLLUP (a, b)
                SELECT a, b FROM t GROUP BY GROUPING SETS ((a, b), (a), b, ())
                SELECT row_number() OVER (PARTITION BY a ORDER BY b), count(*) OVER (), sum(a) OVER (ORDER BY b ROWS BETWEEN 2 PRECEDING AND CURRENT ROW) FROM t
                SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY a), lag(a, 1, 0) OVER (ORDER BY b) FROM t
                SELECT * FROM t WHERE day >= DATE '2025-01-01' - INTERVAL '3' MONTH AND at < TIMESTAMP '2025-01-01 10:00:00' + INTERVAL 1 DAY
                SELECT a || ' ' || b, current_date, a IS DISTINCT FROM b FROM t CROSS JOIN u NATURAL JOIN v FULL OUTER JOIN w USING (id), LATERAL (SELECT 1) x
                WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 5) SELECT * FROM r
                SELECT a FROM t UNION SELECT a FROM u INTERSECT (SELECT a FROM v) EXCEPT SELECT 1 LIMIT 3
                INSERT INTO t VALUES (1, 'a'), (2, NULL)
                INSERT INTO t (a, b) SELECT * FROM (VALUES (1, 2), (3, 4)) AS v (a, b)
                MERGE INTO t USING (VALUES (?, ?)) s (id, v) ON t.id = s.id WHEN MATCHED THEN UPDATE SET v = s.v WHEN NOT MATCHED THEN INSERT (id, v) VALUES (s.id, s.v)
                MERGE INTO t AS a USING (SELECT ? id) b ON (a.id = b.id) WHEN MATCHED AND b.gone THEN DELETE WHEN NOT MATCHED THEN INSERT VALUES (b.id) WHEN NOT MATCHED BY SOURCE THEN UPDATE SET a.v = 0
                EXPLAIN SELECT 1;
                SELECT TOP 2 id FROM t ORDER BY id
                SELECT DISTINCT TOP (?) PERCENT WITH TIES id FROM t ORDER BY id
                SELECT id FROM t LIMIT 1, 2
                SELECT id FROM t ORDER BY id FETCH FIRST 1 ROWS WITH TIES
                SELECT id FROM t WHERE a > ALL (SELECT 1) AND b = ANY (SELECT 2) AND c <> SOME (SELECT 3)
                SELECT DISTINCT ON (team) team, id FROM t ORDER BY team, id DESC
                SELECT id FROM t WHERE id = ? FOR UPDATE
                SELECT id FROM t ORDER BY id LIMIT 1 FOR UPDATE OF t SKIP LOCKED
                UPDATE t SET n = n - u.n FROM u JOIN v ON u.id = v.id WHERE u.id = t.id
                DELETE FROM t USING u, v WHERE u.id = t.id RETURNING t.*
                UPDATE t SET (a, b) = (?, DEFAULT), c = 1 RETURNING a AS x, b + 1
                UPDATE t SET (c, d) = (SELECT 1, 2)
                INSERT INTO t (a) VALUES (?) RETURNING id
                DELETE FROM t RETURNING {fn ucase(a)}
                SELECT * FROM (SELECT * FROM t) AS of
                SELECT {fn ucase(a)}, {d '2025-01-01'}, {ts '2025-01-01 10:00:00'} FROM {oj t LEFT OUTER JOIN u ON t.a = u.a} WHERE a LIKE ? {escape '!'} {limit 5}
                """.lines();
    }

    @ParameterizedTest
    @MethodSource("applications")
    void takesWhatApplicationsAndToolsWrite(String sql) {
        assertThat(AgreementTest.agreeIfTaken(sql, DoubleQuotes.IDENTIFIER))
                .as(sql)
                .isTrue();
        assertThat(Parser.statement(sql, DoubleQuotes.IDENTIFIER).frontEnd()).isEqualTo(FrontEnd.STANDARD);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT id FROM t ANTI JOIN u USING (id)",
                "SELECT 10L",
                "SELECT 2.0BD",
                "SELECT TIMESTAMP_NTZ '2025-01-01'",
                "SELECT 1 & 2 + 3",
                "SELECT * EXCEPT (a) FROM t",
                "SELECT * FROM t VERSION AS OF 1",
                "EXPLAIN INSERT OVERWRITE t SELECT 1",
                "CREATE TABLE t AS SELECT 1"
            })
    void leavesSparksOwnSyntaxToItsGrammar(String sql) {
        assertThat(Parser.statement(sql, DoubleQuotes.STRING).frontEnd()).isEqualTo(FrontEnd.SPARK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SELECT a = 1 IN", "SELECT 1 FETCH FIRST ROW ROWS ONLY", "SELECT rank() OVER"})
    void declinesWhatOnlyJSqlParserWouldAccept(String sql) {
        assertThat(StandardParser.parse(new Tokens(sql, DoubleQuotes.STRING))).isEmpty();
    }

    @Test
    void blankLinesDoNotEndAStatement() {
        ParsedStatement parsed = Parser.statement("DELETE FROM t\n\n\nWHERE id /* one */ = 1", DoubleQuotes.STRING);
        assertThat(parsed.frontEnd()).isEqualTo(FrontEnd.STANDARD);
        assertThat(((Change.Delete) parsed.statement()).where().text()).isEqualTo("id /* one */ = 1");
    }

    /** Each pattern is a start, what opens a level, the innermost part, and what closes a level. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT |(|1|)",
                "SELECT |f(|1|)",
                "SELECT |(SELECT |1|)",
                "SELECT |CASE WHEN |a| THEN 1 END",
                "SELECT |CASE a WHEN 1 THEN |a| END",
                "SELECT |CASE WHEN END THEN |a|",
                "SELECT |(END + |a|",
                "DELETE FROM t RETURNING |a + |1|",
                "SELECT |a IN (|1|)",
                "SELECT |NOT |a|",
                "SELECT |a + |1|",
                "SELECT |EXISTS |(SELECT 1)|",
                "SELECT |INTERVAL |1|",
                "SELECT |a LIKE b ESCAPE |'!'|",
                "SELECT |f(a).|b|",
                "SELECT CAST(a AS |b.|c)|",
                "SELECT |substring(|a|, 1)",
                "SELECT |? |1|",
                "SELECT 1 LIMIT |(SELECT 1 LIMIT |1|)",
                "SELECT * FROM |(|t|)",
                "SELECT * FROM |(SELECT * FROM |t|)",
                "SELECT * FROM |t JOIN |t| ON a",
                "SELECT * FROM |t LEFT JOIN |t|",
                "|(|SELECT 1| UNION SELECT 1)",
                "|WITH t AS (|SELECT 1|) SELECT 1"
            })
    void repetitionFitsASmallStack(String pattern) throws Exception {
        String[] parts = pattern.split("\\|", -1);
        for (int times : new int[] {15, 45, 390, 650, 990}) {
            String sql = parts[0] + parts[1].repeat(times) + parts[2] + parts[3].repeat(times);
            FutureTask<Optional<?>> parse =
                    new FutureTask<>(() -> StandardParser.parse(new Tokens(sql, DoubleQuotes.STRING)));
            new Thread(null, parse, "small-stack", SMALL_STACK).start();
            if (parse.get().isPresent()) {
                assertThat(LargeStack.call(() -> AgreementTest.agreeIfTaken(sql)))
                        .isTrue();
            }
        }
    }
}
