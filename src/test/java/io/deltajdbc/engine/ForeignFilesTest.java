package io.deltajdbc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.log.schema.Bounds;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.optimize.Optimizer;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in the layouts of other writers. */
class ForeignFilesTest {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    /** The first of January 1000 in the Julian calendar, which is the sixth in today's. */
    private static final int OLD_DAY = -354_280;

    private final Path file;

    ForeignFilesTest(@TempDir Path folder) {
        file = folder.resolve("data.parquet");
    }

    @Test
    void filesOfSpark2CountOldDaysInTheJulianCalendar() throws IOException {
        writeOldDay(Map.of("org.apache.spark.version", "2.4.8"));
        Instant time = Instant.parse("1000-01-01T00:00:00.000007Z");
        assertThat(read()).containsExactly(List.of(List.of(LocalDate.of(1000, 1, 1)), time, time));
    }

    @Test
    void laterFilesSayWhichColumnsAreJulian() throws IOException {
        writeOldDay(Map.of(
                "org.apache.spark.version",
                "3.5.0",
                "org.apache.spark.legacyINT96",
                "",
                "org.apache.spark.timeZone",
                "UTC"));
        assertThat(read())
                .containsExactly(List.of(
                        List.of(LocalDate.of(1000, 1, 6)),
                        Instant.parse("1000-01-06T00:00:00.000007Z"),
                        Instant.parse("1000-01-01T00:00:00.000007Z")));
    }

    @Test
    void nanosecondsAreCutAndNotRounded() throws IOException {
        write(
                schema("optional int64 t (TIMESTAMP(NANOS,true)); repeated int64 l (TIMESTAMP(NANOS,false));"),
                Map.of(),
                List.of(
                        row -> row.append("t", 1_735_689_599_999_999_999L).append("l", -1L),
                        row -> row.append("t", Long.MAX_VALUE).append("l", -Long.MAX_VALUE),
                        row -> {}));
        assertThat(read())
                .map(String::valueOf)
                .containsExactly(
                        "[2024-12-31T23:59:59.999999Z, [1969-12-31T23:59:59.999999]]",
                        "[2262-04-11T23:47:16.854775Z, [1677-09-21T00:12:43.145224]]",
                        "[null, []]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"+290000-12-30T23:00:00Z", "+287000-01-01T00:00:00.000001Z", "-200000-01-01T01:00:00Z"})
    void int96TimesComeBackFromSparksOverflow(Instant time) throws IOException {
        long day = 86_400_000_000L;
        long julian = time.getEpochSecond() * 1_000_000 + time.getNano() / 1000 + JULIAN_DAY_OF_1970 * day;
        write(
                schema("required int96 t;"),
                Map.of(),
                List.of(row -> row.append("t", new NanoTime((int) (julian / day), julian % day * 1000))));
        assertThat(read()).containsExactly(List.of(time));
    }

    @Test
    void int96TimesBeforeTheFirstJulianDayAreReadFromATable(@TempDir Path root) throws IOException, SQLException {
        write(
                schema("required int96 t;"),
                Map.of(),
                List.of(
                        row -> row.append("t", new NanoTime(-1000, -1000)),
                        row -> row.append("t", new NanoTime(JULIAN_DAY_OF_1970, 7000))));
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TABLE old (t TIMESTAMP)");
            Files.copy(file, root.resolve("old/data.parquet"));
            Files.writeString(
                    root.resolve("old/_delta_log/00000000000000000001.json"), """
                    {"add":{"path":"data.parquet","partitionValues":{},"size":%d,"modificationTime":0,"dataChange":true,\
                    "stats":"{\\"minValues\\":{\\"t\\":\\"-4715-02-26T23:59:59.999Z\\"}}"}}
                    """.formatted(Files.size(file)));

            assertThat(lake.column("SELECT unix_micros(t) FROM old"))
                    .containsExactly((-1000L - JULIAN_DAY_OF_1970) * 86_400_000_000L - 1, 7L);
        }
    }

    private void writeOldDay(Map<String, String> properties) throws IOException {
        write(
                schema("repeated int32 d (DATE); required int64 t (TIMESTAMP(MICROS,true)); required int96 n;"),
                properties,
                List.of(row -> row.append("d", OLD_DAY)
                        .append("t", OLD_DAY * 86_400_000_000L + 7)
                        .append("n", new NanoTime(JULIAN_DAY_OF_1970 + OLD_DAY, 7000))));
    }

    @Test
    void oldLayoutsOfListsAndDecimals() throws IOException {
        write(schema("""
                optional group a (LIST) { repeated int32 array; }
                optional group b (LIST) { repeated group array { required int32 x; } }
                optional group c (LIST) { repeated group bag { optional int32 array; } }
                optional group d (LIST) { repeated group array (LIST) { repeated int32 array; } }
                optional fixed_len_byte_array(2) e (DECIMAL(4,2));
                optional int32 f (UINT_32);
                """), Map.of(), List.of(row -> {
            row.addGroup("a").append("array", 1).append("array", 2);
            row.addGroup("b").addGroup("array").append("x", 3);
            row.addGroup("c").addGroup("bag");
            row.addGroup("d").addGroup("array").append("array", 4);
            row.append("e", bytes("ff9c")).append("f", -1);
        }));
        assertThat(ParquetFooter.read(Storage.local(), Location.of(file)).schema())
                .hasToString(
                        "STRUCT<a: ARRAY<INT>, b: ARRAY<STRUCT<x: INT>>, c: ARRAY<INT>, d: ARRAY<ARRAY<INT>>, e: DECIMAL(4,2), f: BIGINT>");
        assertThat(read())
                .containsExactly(List.of(
                        List.of(1, 2),
                        List.of(List.of(3)),
                        Arrays.asList((Object) null),
                        List.of(List.of(4)),
                        new BigDecimal("-1.00"),
                        4_294_967_295L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"annotated", "noted by Spark"})
    void shreddedVariantsComeBackWholeAndTheirNullIsNotSqls(String mark) throws IOException {
        Type[] parts = schema("""
                required binary metadata; optional binary value;
                optional group typed_value {
                  required group a { optional binary value; optional int64 typed_value; }
                  required group A { optional binary value; optional binary typed_value (STRING); }
                }""").getFields().toArray(Type[]::new);
        Types.GroupBuilder<?> group = Types.optionalGroup().addFields(parts);
        if (mark.equals("annotated")) {
            group.as(LogicalTypeAnnotation.variantType((byte) 1));
        }
        Binary namesAab = bytes("010300010203416162");
        write(
                new MessageType("m", (Type) group.named("v")),
                Map.of("org.apache.spark.sql.parquet.row.metadata", "{\"type\":\"variant\"}"),
                List.of(
                        row -> {},
                        row -> row.addGroup("v").append("metadata", namesAab).append("value", bytes("00")),
                        row -> {
                            Group typed = row.addGroup("v")
                                    .append("metadata", namesAab)
                                    .append("value", bytes("020102000104"))
                                    .addGroup("typed_value");
                            typed.addGroup("a").append("typed_value", 7L);
                            typed.addGroup("A").append("typed_value", "x");
                        },
                        row -> {
                            Group typed = row.addGroup("v")
                                    .append("metadata", namesAab)
                                    .addGroup("typed_value");
                            typed.addGroup("a").append("value", bytes("00"));
                            typed.addGroup("A");
                        }));
        assertThat(read())
                .extracting(row -> row.get(0))
                .containsExactly(null, "null", "{\"A\":\"x\",\"a\":7,\"b\":true}", "{\"a\":null}");
    }

    @Test
    void boundsOfFloatsFromOtherWritersAreNotTrusted() throws IOException {
        write(
                schema("optional int32 i; optional double d;"),
                Map.of(),
                List.of(row -> row.append("i", -1).append("d", 1.0), row -> row.append("i", 2)));
        ParquetFooter footer = ParquetFooter.read(Storage.local(), Location.of(file));
        assertThat(footer.rowCount()).isEqualTo(2);
        assertThat(footer.bounds(LeafColumn.allOf(footer.schema(), ColumnMapping.NONE))
                        .values())
                .containsExactly(new Bounds(-1, 2, 0L), new Bounds(null, null, 1L));
    }

    @Test
    void whatCannotBeReadIsRefusedByName() throws IOException {
        assertThatThrownBy(this::read).hasMessageContainingAll("data.parquet", "does not exist");
        write(schema("optional int32 opens (TIME_MILLIS);"), Map.of(), List.of());
        assertThatThrownBy(this::read).hasMessageContainingAll("`opens`", "TIME_MILLIS");
        Files.writeString(file, "a,b\n1,2\n3,4\n5,6\n");
        assertThatThrownBy(this::read).hasMessageContainingAll("data.parquet", "not a Parquet file");
    }

    private static MessageType schema(String fields) {
        return MessageTypeParser.parseMessageType("message m { " + fields + " }");
    }

    private static Binary bytes(String hex) {
        return Binary.fromConstantByteArray(HexFormat.of().parseHex(hex));
    }

    private void write(MessageType schema, Map<String, String> properties, List<Consumer<Group>> rows)
            throws IOException {
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .withExtraMetaData(properties)
                .build()) {
            for (Consumer<Group> fill : rows) {
                Group row = new SimpleGroup(schema);
                fill.accept(row);
                writer.write(row);
            }
        }
    }

    private List<List<@Nullable Object>> read() {
        List<Column> columns = ParquetFooter.read(Storage.local(), Location.of(file)).schema().fields().stream()
                .map(Column::fresh)
                .toList();
        try (Engine engine = new Engine(EngineSettings.DEFAULT)) {
            return Plans.rows(
                    engine.begin(ZoneOffset.UTC, new Optimizer(ZoneOffset.UTC, true, (scan, files) -> {})),
                    new Relation.ParquetFiles(Storage.local(), List.of(Location.of(file)), columns));
        }
    }
}
