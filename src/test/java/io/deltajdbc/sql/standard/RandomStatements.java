package io.deltajdbc.sql.standard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Makes up queries and DML, mostly standard, with awkward names, spacing and comments, and any mix of operators. */
final class RandomStatements {
    private static final int DEEPEST = 7;
    private static final List<String> GAPS = List.of(
            " ",
            " ",
            " ",
            " ",
            " ",
            " ",
            "\n",
            "\n\n\n",
            "\t",
            "\r\n",
            "\u00a0",
            "/**/",
            " /* ; /* ' */ */ ",
            " -- '\n",
            "\n/*+ x */\n");

    /** Each line is a rule and its choices. The first choice is the one that ends a deep statement. */
    private static final Map<String, List<String>> RULES = rules("""
            statement: query | query | query | change | change RETURNING items | with change | EXPLAIN query
            change: DELETE FROM table alias where | DELETE FROM table alias USING source , source where
            change: UPDATE table alias SET sets where | UPDATE table alias SET sets FROM sources where
            change: INSERT INTO table query | INSERT INTO table ( name , name ) VALUES rows
            change: MERGE INTO table alias USING source ON term when | MERGE INTO table alias USING source ON term when when
            when: WHEN MATCHED THEN DELETE | WHEN MATCHED AND term THEN UPDATE SET sets
            when: WHEN NOT MATCHED THEN INSERT VALUES ( terms ) | WHEN NOT MATCHED BY SOURCE AND term THEN DELETE
            when: WHEN NOT MATCHED BY TARGET AND term THEN INSERT ( name , column ) VALUES ( term , DEFAULT )
            sets: column = term | sets , sets | ( name , name ) = ( term , term ) | ( name , name ) = ( query ) | name = DEFAULT
            rows: ( terms ) | rows , ( terms ) | term
            query: select | select | body order limit | body order limit | with body order | body limit lock
            with: WITH name AS ( query ) | WITH RECURSIVE name ( name ) AS ( query ) , name AS ( query )
            body: select | select | select | ( query ) | VALUES rows | body combine body
            combine: UNION | UNION ALL | UNION DISTINCT | INTERSECT | INTERSECT ALL | EXCEPT | EXCEPT ALL | MINUS
            select: SELECT term | SELECT items FROM sources where | SELECT quantifier items FROM sources where group
            quantifier: | | ALL | DISTINCT | DISTINCT ON ( terms ) | TOP 3 | DISTINCT TOP ( term ) | TOP ? PERCENT WITH TIES
            items: term alias | term alias | items , items | * | name . *
            where: | WHERE term
            group: | GROUP BY terms | GROUP BY terms HAVING term | GROUP BY ROLLUP ( terms ) , term | HAVING term
            group: GROUP BY GROUPING SETS ( ( terms ) , term , ( ) ) | GROUP BY CUBE ( ( terms ) )
            order: | ORDER BY term | ORDER BY term DESC , term ASC NULLS LAST | ORDER BY term DESC NULLS FIRST
            limit: | | LIMIT count | LIMIT count OFFSET count | LIMIT count , count | OFFSET count ROWS | { LIMIT count }
            limit: OFFSET count ROWS FETCH NEXT count ROWS ONLY | FETCH FIRST ROW ONLY | FETCH FIRST count PERCENT ROWS WITH TIES
            lock: FOR UPDATE | FOR SHARE | FOR UPDATE OF name | FOR UPDATE NOWAIT | FOR UPDATE SKIP LOCKED
            count: 1 | ? | 2 + term
            sources: source | source | sources , source | sources join source ON term | sources join source
            sources: sources join source USING ( name ) | { OJ source LEFT OUTER JOIN source ON term }
            join: JOIN | INNER JOIN | LEFT JOIN | RIGHT OUTER JOIN | FULL JOIN | CROSS JOIN | NATURAL JOIN | ANTI JOIN | LEFT SEMI JOIN
            source: table alias | table alias | table alias | ( query ) alias | ( query ) name ( name ) | ( sources ) | LATERAL ( query ) name
            table: name | name . name
            alias: | | name | AS name
            terms: term | term | term , terms
            term: atom | atom | atom | atom | term operator term | term operator term | prefix term | ( term ) | predicate | call
            operator: + | - | * | / | % | concat | = | = | <> | != | < | <= | > | >= | AND | AND | AND | OR | OR | rare
            rare: & | ^ | DIV | <=> | == | << | IS DISTINCT FROM | IS NOT DISTINCT FROM
            prefix: NOT | NOT | - | +
            predicate: term IS NULL | term IS NOT NULL | term IS NOT TRUE | term BETWEEN term AND term | term NOT BETWEEN atom AND atom
            predicate: term IN ( terms ) | term NOT IN ( query ) | ( term , term ) IN ( ( terms ) , ( terms ) ) | EXISTS ( query )
            predicate: term LIKE term | term NOT ILIKE term ESCAPE '!' | term LIKE term { ESCAPE '!' } | ( query )
            predicate: term < ALL ( query ) | term = ANY ( query ) | term <> SOME ( query )
            call: name ( ) | name ( terms ) | Count ( * ) | name ( DISTINCT terms ) | { FN length ( term ) } | CAST ( term AS type )
            call: CASE WHEN term THEN term END | CASE term WHEN term THEN term WHEN term THEN term ELSE term END
            call: EXTRACT ( YEAR FROM term ) | SUBSTRING ( term FROM term FOR term ) | substr ( terms ) | POSITION ( term IN term )
            call: TRIM ( terms ) | TRIM ( LEADING term FROM term ) | TRIM ( BOTH FROM term ) | name ( terms ) FILTER ( WHERE term )
            call: name ( terms ) OVER ( ) | Count ( * ) OVER ( PARTITION BY terms order frame ) | name ( term ) WITHIN GROUP ( order )
            frame: | ROWS UNBOUNDED PRECEDING | RANGE BETWEEN count PRECEDING AND CURRENT ROW | ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING
            type: INT | DECIMAL ( 10 , 2 ) | VARCHAR ( 5 ) | DATE | DOUBLE PRECISION | TIMESTAMP_NTZ
            atom: column | column | column | ? | literal
            literal: 1 | 2147483648 | .5 | 1e3 | 10L | 'it''s' | '\\'' | "x" | '' | NULL | TRUE | false | DATE '2025-01-01' | { TS '2025-01-01' }
            literal: INTERVAL '3' DAY | INTERVAL 1 MONTH | INTERVAL '1day' | TIMESTAMP_NTZ '2025-01-01' | X '0A' | 'a' 'b'
            column: name | name . name | name . name . name
            name: a | b | t | Id | n | `a.b` | `x``y` | é | 1st | a | b | t | a | b | t | a | b | t | a | b | t | word
            word: FIRST | ROWS | KEY | VALUE | DATE | LEFT | OFFSET | LIMIT | TOP | OVER | ORDER | WINDOW | ANTI | END | DEFAULT
            word: RETURNING | OUTER | ESCAPE | PERCENT | FETCH | CURRENT_DATE | STREAM | INTERVAL | SET | ROW | ALL | DAY | `select`
            """);

    private final Random random;

    RandomStatements(long seed) {
        this.random = new Random(seed);
    }

    String next() {
        StringBuilder text = new StringBuilder();
        expand("statement", 0, text);
        return text.toString();
    }

    private void expand(String word, int depth, StringBuilder text) {
        List<String> choices = RULES.get(word);
        if (choices == null) {
            text.append(word.equals("concat") ? "||" : word).append(GAPS.get(random.nextInt(GAPS.size())));
            return;
        }
        boolean ending =
                depth > DEEPEST && !List.of("atom", "literal", "name", "word").contains(word);
        for (String part :
                choices.get(ending ? 0 : random.nextInt(choices.size())).split(" ", -1)) {
            if (!part.isEmpty()) {
                expand(part, depth + 1, text);
            }
        }
    }

    private static Map<String, List<String>> rules(String text) {
        Map<String, List<String>> rules = new HashMap<>();
        for (String line : text.lines().toList()) {
            String[] rule = line.split(":", 2);
            rules.computeIfAbsent(rule[0], name -> new ArrayList<>()).addAll(List.of(rule[1].split("\\|", -1)));
        }
        return rules;
    }
}
