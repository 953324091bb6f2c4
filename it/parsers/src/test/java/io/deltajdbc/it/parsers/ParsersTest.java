package io.deltajdbc.it.parsers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.sql.ParsedStatement;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.sql.Scripts;
import io.deltajdbc.sql.spark.StatementParser;
import io.deltajdbc.sql.standard.StandardParser;
import io.deltajdbc.sql.token.DoubleQuotes;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Statement;
import java.io.IOException;
import java.net.JarURLConnection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSqlParser takes its share of the statements in Spark's tests jar, and to the trees that Spark's grammar gives. */
class ParsersTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({"tpch/, 22", "tpcds/, 100", "sql-tests/inputs/, 8000"})
    void theParsersAgree(String folder, int leastTaken) throws IOException {
        List<String> statements = statementsIn(folder);
        int parsed = 0;
        int taken = 0;
        for (String sql : statements) {
            if (parse(sql).isEmpty()) {
                continue;
            }
            parsed++;
            Optional<Statement> statement = StandardParser.parse(new Tokens(sql, DoubleQuotes.STRING));
            if (statement.isPresent()) {
                taken++;
                Tokens tokens = new Tokens(sql, DoubleQuotes.STRING);
                assertThat(statement.get()).as(sql).isEqualTo(new StatementParser(tokens).statement());
                tokens.expectEnd();
            }
        }
        System.out.printf(
                "%s has %d statements, of which %d parse, %d of them by JSqlParser.%n",
                folder, statements.size(), parsed, taken);
        assertThat(taken).isGreaterThanOrEqualTo(leastTaken);
    }

    private static Optional<ParsedStatement> parse(String sql) {
        try {
            return Optional.of(new Warnings().collect(() -> Parser.statement(sql, DoubleQuotes.STRING)));
        } catch (DeltaException refused) {
            return Optional.empty();
        }
    }

    private static List<String> statementsIn(String folder) throws IOException {
        JarFile jar = ((JarURLConnection)
                        ParsersTest.class.getResource("/tpch/q1.sql").openConnection())
                .getJarFile();
        List<String> statements = new ArrayList<>();
        for (JarEntry entry : Collections.list(jar.entries())) {
            if (entry.getName().startsWith(folder) && entry.getName().endsWith(".sql")) {
                String script = new String(jar.getInputStream(entry).readAllBytes(), UTF_8);
                Scripts.split(script, DoubleQuotes.STRING).forEach(piece -> statements.add(piece.sql()));
            }
        }
        return statements;
    }
}
