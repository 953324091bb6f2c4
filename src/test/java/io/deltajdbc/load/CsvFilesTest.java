package io.deltajdbc.load;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.deltajdbc.testing.Lake;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CsvFilesTest {
    private static final String CLEAN = """
            id,name,born,amount,zip
            1,José,2024-01-25,1234.5,01234
            2,Ana,2023-02-03,-0.25,99999
            3,,,,
            """;
    private static final List<String> CLEAN_ROWS = List.of(
            "1 | 'José' | 2024-01-25 | 1234.5 | '01234'",
            "2 | 'Ana' | 2023-02-03 | -0.25 | '99999'",
            "3 | NULL | NULL | NULL | NULL");
    private static final String SCHEMA = "id INT, name STRING, born DATE, amount DOUBLE, zip STRING";

    @TempDir
    Path root;

    private Lake lake;

    @BeforeEach
    void connect() throws SQLException {
        lake = Lake.open(root);
    }

    @AfterEach
    void disconnect() throws SQLException {
        lake.close();
    }

    static Stream<Arguments> savedForms() throws IOException {
        String european = CLEAN.replace(',', ';').replace("1234.5", "1.234,5").replace("0.25", "0,25");
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzip)) {
            out.write(CLEAN.getBytes(UTF_8));
        }
        return Stream.of(
                text("clean", CLEAN),
                text("byte-order mark", "\uFEFF" + CLEAN),
                arguments("UTF-16 with tabs", ("\uFEFF" + CLEAN.replace(',', '\t')).getBytes(UTF_16LE)),
                arguments("UTF-16 unmarked", CLEAN.getBytes(UTF_16BE)),
                arguments("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                arguments("gzip", gzip.toByteArray()),
                text("two marks and a DOS end", "\uFEFF\uFEFF" + CLEAN + "\u001A"),
                text(
                        "quoted decimal commas",
                        CLEAN.replace("1234.5", "\"1234,5\"").replace("-0.25", "\"-0,25\"")),
                text("CRLF", CLEAN.replace("\n", "\r\n")),
                text("CR", CLEAN.replace('\n', '\r')),
                text("decimal commas", european),
                text("Excel's separator line", "sep=;\n" + european),
                text("blank rows", CLEAN.replace("\n2", "\n\n  \n2") + ",,,,\n"),
                text("title", "People\n\n" + CLEAN),
                text("padded title", "People,,,,\nExported,today,,,\n" + CLEAN),
                text("spaces", CLEAN.replace(",", ", ")),
                text("trailing separators", CLEAN.replace("\n", ",\n")),
                text("day first", CLEAN.replace("2024-01-25", "25/01/2024").replace("2023-02-03", "03/02/2023")),
                text("month first", CLEAN.replace("2024-01-25", "1/25/2024").replace("2023-02-03", "2/3/2023")),
                text(
                        "month names",
                        CLEAN.replace("2024-01-25", "25 Jan 2024").replace("2023-02-03", "3 February 2023")),
                text(
                        "accountants' numbers",
                        CLEAN.replace("1234.5", "\"1,234.50\"").replace("-0.25", "(0.25)")));
    }

    private static Arguments text(String name, String content) {
        return arguments(name, content.getBytes(UTF_8));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("savedForms")
    void eachSavedFormGivesTheCleanRows(String form, byte[] content) throws IOException, SQLException {
        Files.write(root.resolve("a.csv"), content);
        assertThat(lake.rows("SELECT id, name, born, amount, zip FROM read_files('a.csv')"))
                .isEqualTo(CLEAN_ROWS);
        lake.execute("CREATE TEMPORARY VIEW v (" + SCHEMA + ") USING csv OPTIONS (path 'a.csv', header 'true')");
        assertThat(lake.rows("SELECT * FROM v")).isEqualTo(CLEAN_ROWS);
    }

    static Stream<Arguments> doubts() {
        return Stream.of(
                arguments("d\n01/02/2024\n", "dateFormat", "dateFormat => 'd/M/yyyy'", "2024-02-01"),
                arguments("a;n\nx;1,234\n", "decimalSeparator", "decimalSeparator => ','", "'x' | 1.234"),
                arguments("a;n\nx;1.234\n", "decimalSeparator", "decimalSeparator => ','", "'x' | 1234"),
                arguments("a,b;c\nx,y;3\n", "`sep`", "sep => ';'", "'x,y' | 3"),
                arguments("People\nname,city\nAna,Rome\n", "skipRows", "skipRows => 1", "'Ana' | 'Rome'"),
                arguments("k,v,\nAna,x,y\nBo,x,5\n", "skipRows", "skipRows => 0, skipFooter => 1", "'Ana' | 'x' | 'y'"),
                arguments(
                        "k,n\n,kg\na,－１．５\nb,\nc,2\n",
                        "skipAfterHeader",
                        "skipAfterHeader => 1, skipFooter => 2",
                        "'a' | -1.5"),
                arguments("k,n\na,1\nTotal,1\n", "skipFooter", "skipFooter => 1", "'a' | 1"),
                arguments(
                        "k,n\nx,2\ny,3\n\"a/\",b\",1\n",
                        "escape",
                        "escape => '/', skipAfterHeader => 2",
                        "'a\",b' | 1"),
                arguments("k,n\n1,\"cut", "multiLine", "multiLine => false", "1 | '\"cut'"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("doubts")
    void aDoubtNamesTheOptionThatSettlesIt(String content, String named, String option, String row)
            throws IOException, SQLException {
        Files.writeString(root.resolve("a.csv"), content);
        assertThat((Throwable) lake.failure("SELECT * FROM read_files('a.csv')"))
                .hasMessageContainingAll("a.csv", named);
        assertThat(lake.rows("SELECT * FROM read_files('a.csv', " + option + ")"))
                .containsExactly(row);
    }

    /** The rows under the header {@code id,note,n}, with ' for a quote; the notes; what a warning must name. */
    static Stream<Arguments> quotings() {
        return Stream.of(
                arguments("1,'a ''b'',\r\nc' ,5\n2,12',6\n", List.of("a 'b',\r\nc", "12'"), ""),
                arguments("1,'C:\\dir\\',5\n2,'\\\\host',6\n", List.of("C:\\dir\\", "\\\\host"), ""),
                arguments(
                        "1,'C:\\\\',5\n2,'a \\'b\\', c',6\n3,C:\\new,7\n", List.of("C:\\", "a 'b', c", "C:\\new"), ""),
                arguments("1,'ends\\'',5\n2,'5\\', tall',6\n", List.of("ends'", "5', tall"), ""),
                arguments("1,'open,5\n2,plain,6\n3,12',7\n", List.of("open,5\n2,plain,6\n3,12"), "multiLine"),
                arguments(
                        "1,'open,5\n2,plain,6\n3,x,7'\n4,y,z\n5,y,z\n",
                        List.of("'open", "plain", "x", "y", "y"),
                        "line 2"),
                arguments("1,'a\\'',5\n2,b',6\n", List.of("a\\',5\n2,b"), "multiLine"),
                arguments("1,x,5\n2,'open,6\n3,'a,b',7\n", List.of("x", "'open", "a,b"), "line 3"),
                arguments("1,'never closed,5\n2,x,6\n", List.of("'never closed", "x"), "line 2"),
                arguments("1,'Al' Smith,5\n", List.of("'Al' Smith"), "line 2"),
                arguments("1,'Main St, 12\nRome, Italy',5\n", List.of("Main St, 12\nRome, Italy"), "multiLine"));
    }

    @ParameterizedTest
    @MethodSource("quotings")
    void quotesLoseNoRow(String rows, List<String> notes, String warned) throws IOException, SQLException {
        write("a.csv", "id,note,n\n" + rows.replace('\'', '"'));
        String query = "SELECT replace(note, '\"', \"'\") FROM read_files('a.csv')";

        assertThat(lake.column(query)).isEqualTo(notes);
        assertThat(lake.warnings(query))
                .hasSize(warned.isEmpty() ? 0 : 1)
                .allMatch(message -> message.contains(warned));
    }

    @Test
    void quotesFarDownAFileAreJudgedLikeThoseAtItsTop() throws IOException, SQLException {
        String top = "id\tnote\n" + "0\tx\n".repeat(5000);
        write("a.csv", top + "1\t\"open\n2\tshut\"\n3\t\"a\\\"b\"\n");
        lake.execute("CREATE TEMPORARY VIEW v USING csv OPTIONS (path 'a.csv', header 'true', sep '\t')");
        String query = "SELECT note FROM %s WHERE id > 0";

        assertThat(lake.column(query.formatted("v"))).containsExactly("\"open", "shut\"", "a\"b");
        assertThat(lake.warnings(query.formatted("v")))
                .singleElement()
                .asString()
                .contains("a.csv, line 5002");
        assertThat(lake.column(query.formatted("read_files('a.csv', multiLine => true)")))
                .containsExactly("open\n2\tshut", "a\"b");

        write("a.csv", top + "1\t\"\\\\host\"\n2\t\"a\\\"b\"\n");
        assertThat((Throwable) lake.failure(query.formatted("v"))).hasMessageContainingAll("line 5003", "`escape`");
    }

    @Test
    void aStrayCellThatMakesAColumnTextIsNamed() throws IOException, SQLException {
        write("in/a.csv", "n,word,late\n1,a,\n2,b,\n");
        write("in/b.csv", "n,word,late\n3,4,5\nn/a,c,6\n");
        write("a.json", "{\"o\": {\"n\": 1}}\n{\"o\": {\"n\": \"-\"}}\n{\"o\": {\"n\": 2}}\n");

        assertThat(lake.rows("SELECT DISTINCT typeof(n), typeof(late) FROM read_files('in')"))
                .containsExactly("'string' | 'int'");
        assertThat(lake.warnings("SELECT * FROM read_files('in')"))
                .singleElement()
                .asString()
                .contains("`n`", "INT", "'n/a'", "b.csv, line 3");
        assertThat(lake.warnings("SELECT * FROM read_files('a.json')"))
                .singleElement()
                .asString()
                .contains("`o.n`", "BIGINT", "a.json, line 2");
    }

    @Test
    void anotherCodePageIsNotTakenForWindows1252() throws IOException, SQLException {
        Files.write(root.resolve("a.csv"), "city\nМосква\n".getBytes(Charset.forName("windows-1251")));
        assertThat((Throwable) lake.failure("SELECT * FROM read_files('a.csv')"))
                .hasMessageContainingAll("line 2", "`encoding`");
        assertThat(lake.value("SELECT * FROM read_files('a.csv', encoding => 'windows-1251')"))
                .isEqualTo("Москва");
    }

    @Test
    void aBadRowIsReportedWithItsLineAndLoadsNothing() throws IOException, SQLException {
        Files.writeString(root.resolve("a.csv"), "id,note\n1,\"two\nlines\"\n\nx,b\n3,c,extra\n");
        lake.execute("CREATE TABLE t (id INT, note STRING)");
        String load = "INSERT INTO t SELECT * FROM read_files('a.csv', schema => '%s'%s)";
        assertThat((Throwable) lake.failure(load.formatted("id INT, note STRING", "")))
                .hasMessageContainingAll("a.csv, line 5", "'x'", "`id`");
        assertThat((Throwable) lake.failure("SELECT * FROM read_files('a.csv')"))
                .hasMessageContaining("a.csv, line 6");
        assertThat(lake.rows("SELECT * FROM t")).isEmpty();
        lake.execute(load.formatted("id INT, note STRING", ", mode => 'DROPMALFORMED'"));
        assertThat(lake.rows("SELECT * FROM t")).containsExactly("1 | 'two\\nlines'");
    }

    @Test
    void inferredTypesLoseNothing() throws IOException, SQLException {
        Files.writeString(root.resolve("a.csv"), """
                a,b,c,d,e,f,g
                1,3000000000,12345678901234567890123,+4912345,TRUE,2024-01-01,0.12345678901234567891
                2,1,1,+4954321,false,2024-01-01 10:00:00+02:00,1
                """);
        assertThat(
                        lake.rows(
                                "SELECT typeof(a), typeof(b), typeof(c), typeof(d), typeof(e), typeof(f), typeof(g) FROM read_files('a.csv')"))
                .containsOnly(
                        "'int' | 'bigint' | 'decimal(23,0)' | 'string' | 'boolean' | 'timestamp' | 'decimal(21,20)'");
    }

    @Test
    void aSchemaMatchesTheHeaderByNameOrRenamesItByPosition() throws IOException, SQLException {
        Files.writeString(root.resolve("a.csv"), "b,a\n1,2\n");
        assertThat(lake.rows("SELECT * FROM read_files('a.csv', schema => 'A INT, B INT')"))
                .containsExactly("2 | 1");
        assertThat(lake.rows("SELECT * FROM read_files('a.csv', schema => 'x INT, y INT')"))
                .containsExactly("1 | 2");
        assertThat((Throwable) lake.failure("SELECT * FROM read_files('a.csv', schema => 'a INT, y INT')"))
                .hasMessageContaining("[b, a]");
    }

    @Test
    void aViewHasSparksDefaults() throws IOException, SQLException {
        Files.writeString(root.resolve("a.csv"), "1, x\n");
        lake.execute("CREATE TEMPORARY VIEW v USING csv OPTIONS (path 'a.csv')");
        assertThat(lake.rows("SELECT _c0, _c1 FROM v")).containsExactly("'1' | ' x'");
    }

    @Test
    void headersThatDeltaForbidsSwitchColumnMappingOn() throws IOException, SQLException {
        Files.writeString(root.resolve("a.csv"), "Preço (R$) ,a;b=c,x,X\n1,2,3,4\n5,6,7,8\n");
        lake.execute("CREATE TABLE t AS SELECT * FROM read_files('a.csv', sep => ',')");
        assertThat(lake.rows("SELECT `preço (R$)`, `a;b=c`, x2, X3 FROM t"))
                .containsExactly("1 | 2 | 3 | 4", "5 | 6 | 7 | 8");
    }

    @Test
    void foldersAndGlobsGatherFiles() throws IOException, SQLException {
        write("in[1]/year=2023/a.csv", "id,v\n1,a\n");
        write("in[1]/year=2024/b.CSV", "v;id\nb;2\n");
        write("in[1]/year=2024/_SUCCESS", "");
        write("in1/year=2025/c.csv", "id,v\n3,c\n");
        assertThat(lake.rows("SELECT * FROM read_files('in[1]') ORDER BY id"))
                .containsExactly("1 | 'a' | 2023", "2 | 'b' | 2024");
        assertThat(lake.column("SELECT id FROM read_files('in*/*/{a,c}.csv') ORDER BY id"))
                .containsExactly(1, 3);
        assertThat(lake.failure("SELECT * FROM read_files('in*/none')").getSQLState())
                .isEqualTo("42K03");
        assertThat((Throwable) lake.failure("SELECT * FROM read_files('in1', heder => true)"))
                .hasMessageContaining("`header`");
    }

    private void write(String name, String content) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), content);
    }
}
