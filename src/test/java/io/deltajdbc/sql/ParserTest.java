package io.deltajdbc.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.sql.token.DoubleQuotes;
import io.deltajdbc.sql.token.Nesting;
import io.deltajdbc.sql.tree.Definition;
import io.deltajdbc.sql.tree.Statement;
import io.deltajdbc.sql.tree.Term;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static Statement parse(String sql) {
        return Parser.statement(sql, DoubleQuotes.STRING).statement();
    }

    private static DeltaException failure(String sql) {
        return catchThrowableOfType(DeltaException.class, () -> parse(sql));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '^', textBlock = """
            SELECT a, FROM t         # line 1, column 11: expected an expression but found FROM
            SELEC 1                  # no statement begins with SELEC; try SELECT
            SELECT 'open             # column 8: this string is never closed
            SELECT 1; SELECT 2       # column 11: a second statement begins here
            SELECT CAST(1 AS INTGER) # INTGER is not a type; try INTEGER
            SELECT (1                # expected ) but found the end of the statement
            SET txnVersion = ? # SET cannot take a ? parameter
            CREATE VIEW v AS SELECT ? # cannot hold a ? parameter
            SELECT INTERVAL 1 MONTH 2 DAYS # cannot mix years or months with days
            SELECT INTERVAL '1 25' DAY TO HOUR # not a value of INTERVAL DAY TO HOUR
            """)
    void syntaxErrorsSayWhatAndWhere(String sql, String message) {
        assertThat(failure(sql))
                .hasMessageContaining(message)
                .extracting(DeltaException::code)
                .isEqualTo(ErrorCode.SYNTAX);
    }

    @Test
    void countsLines() {
        assertThat(failure("SELECT 1\n-- note\n  + 1 + 2 2")).hasMessageContaining("line 3, column 11");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '^', textBlock = """
            -2147483648 # INT # -2147483648
            2147483648  # BIGINT # 2147483648
            9223372036854775808 # DECIMAL(19,0) # 9223372036854775808
            0.05        # DECIMAL(2,2) # 0.05
            1e2BD       # DECIMAL(3,0) # 100
            .5f         # FLOAT # 0.5
            r'a\\n'     # STRING # a\\n
            'it''s' "!" # STRING # it's!
            INTERVAL '-1-2' YEAR TO MONTH # INTERVAL YEAR TO MONTH # P-1Y-2M
            INTERVAL '1 day -2 hours' # INTERVAL DAY TO HOUR # PT22H
            INTERVAL -'1 02:03:04.5' DAY TO SECOND # INTERVAL DAY TO SECOND # PT-26H-3M-4.5S
            """)
    void literalsHaveSparksTypes(String sql, String type, String value) {
        Term.Literal literal = (Term.Literal) Parser.term(sql);
        assertThat(literal.type()).hasToString(type);
        assertThat(literal.value()).hasToString(value);
    }

    @Test
    void typesReadBackFromTheirOwnSpelling() {
        String spelling = "STRUCT<`a b`: MAP<STRING, ARRAY<DECIMAL(9,2)>>, c: VARCHAR(3) NOT NULL>";
        assertThat(Parser.type(spelling)).hasToString(spelling);
        assertThat(Parser.schema("a int, interval: array<array<long>>"))
                .hasToString("STRUCT<a: INT, interval: ARRAY<ARRAY<BIGINT>>>");
    }

    @Test
    void storedTextMeansTheSameUnderEitherQuoting() {
        Statement view = Parser.statement("CREATE VIEW v AS SELECT \"a`b\" FROM t;", DoubleQuotes.IDENTIFIER)
                .statement();
        assertThat(((Definition.CreateView) view).query().text()).isEqualTo("SELECT `a``b` FROM t");
    }

    @Test
    void aRecentTextIsParsedOnceForEachMeaningOfDoubleQuotes() {
        String sql = "SELECT \"a\" FROM t";
        ParsedStatement first = Parser.statement(sql, DoubleQuotes.STRING);
        assertThat(Parser.statement(sql, DoubleQuotes.STRING)).isSameAs(first);
        assertThat(Parser.statement(sql, DoubleQuotes.IDENTIFIER)).isNotEqualTo(first);
    }

    @Test
    void aRecentTextWarnsEachTime() {
        for (int time = 0; time < 2; time++) {
            Warnings warnings = new Warnings();
            warnings.collect(() -> Parser.statement("SELECT v:`a.b` FROM t", DoubleQuotes.STRING));
            assertThat(warnings.messages()).hasSize(1);
        }
    }

    @Test
    void settingsKeepTheirText() {
        assertThat(parse("SET spark.sql.session.timeZone = Europe/Rome;"))
                .isEqualTo(new Statement.SetSetting("spark.sql.session.timeZone", "Europe/Rome"));
        assertThat(parse("SET `userMetadata` = 'a = b'"))
                .isEqualTo(new Statement.SetSetting("userMetadata", "a = b", "'a = b'"));
    }

    @Test
    void parenthesizedChainsOfOrAreFlat() {
        Term chain = Parser.term("(".repeat(2_000) + "a = 0" + " OR a = 1)".repeat(2_000));
        assertThat(((Term.Or) chain).terms()).hasSize(2_001);
    }

    @Test
    void refusesWhatIsPastItsLimits() {
        for (String sql : List.of(
                "SELECT " + "(".repeat(100_000) + "1",
                "SELECT 1" + " + 1".repeat(Nesting.MAX_HEIGHT + 1),
                "SELECT " + "NOT ".repeat(100_000) + "true",
                "SELECT CAST(1 AS " + "ARRAY<".repeat(100_000),
                "SELECT * FROM " + "(".repeat(100_000),
                "SELECT * FROM t" + ", t".repeat(100_000),
                "(".repeat(100_000))) {
            assertThat(failure(sql).code()).isEqualTo(ErrorCode.OVER_LIMIT);
        }
    }

    @Test
    void splitsScriptsOutsideQuotesAndComments() {
        assertThat(Scripts.split("SELECT ';' ;; -- a;\n/* ; */ SELECT `;`;\nSELECT 'open;", DoubleQuotes.STRING))
                .containsExactly(
                        new Scripts.Piece("SELECT ';'", 1, true),
                        new Scripts.Piece("SELECT `;`", 2, true),
                        new Scripts.Piece("SELECT 'open;", 3, false));
    }
}
