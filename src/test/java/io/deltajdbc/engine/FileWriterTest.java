package io.deltajdbc.engine;

import static io.deltajdbc.engine.Plans.range;
import static io.deltajdbc.engine.Plans.rows;
import static io.deltajdbc.engine.Plans.select;
import static io.deltajdbc.engine.Plans.template;
import static io.deltajdbc.types.PrimitiveType.BIGINT;
import static io.deltajdbc.types.PrimitiveType.DOUBLE;
import static io.deltajdbc.types.PrimitiveType.STRING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.schema.Bounds;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Literal;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.SortKey;
import io.deltajdbc.plan.optimize.Optimizer;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FileWriterTest {
    private static final long LARGE = 1 << 30;

    private final Engine engine = new Engine(EngineSettings.DEFAULT);
    private final Execution execution =
            engine.begin(ZoneOffset.UTC, new Optimizer(ZoneOffset.UTC, true, (scan, files) -> {}));
    private final Path folder;

    FileWriterTest(@TempDir Path root) {
        folder = root.resolve("a[1] {i} {uuid}*'?").resolve("v0=7");
    }

    @AfterEach
    void close() {
        engine.close();
    }

    static List<Samples> partitionSamples() {
        return Samples.storable().stream()
                .filter(samples -> !samples.type().kind().isNested() && samples.type() != PrimitiveType.VARIANT)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("partitionSamples")
    void eachPartitionGetsOneFileAndItsExactValue(Samples samples) {
        // The log keeps partition values as text, which not all bytes are.
        List<@Nullable Object> values =
                samples.type() == PrimitiveType.BINARY ? samples.values().subList(0, 3) : samples.values();
        Relation rows = new Relation.Values(
                List.of(Column.fresh("p", samples.type()), Column.fresh("n", BIGINT)),
                values.stream()
                        .map(value -> List.<Expression>of(new Literal(value, samples.type()), new Literal(1L, BIGINT)))
                        .toList());
        Metadata metadata = metadata(rows, "v0");
        assertThat(write(rows, metadata, LARGE))
                .extracting(WrittenFile::partitionValues)
                .containsExactlyInAnyOrderElementsOf(new Samples(samples.type(), values)
                        .rows().stream()
                                .map(metadata.partitioning()::encode)
                                .distinct()
                                .toList());
    }

    @Test
    void manyInterleavedPartitionsGetOneFileEach() {
        Relation.Range range = range(600_000);
        Relation rows = select(range, template("{0} % 150", BIGINT, range.id()), range.id());
        assertThat(write(rows, metadata(rows, "v0"), LARGE)).hasSize(150).allMatch(file -> file.rowCount() == 4000);
    }

    @Test
    void sortedRowsAreCutInOrder() {
        Relation.Range range = range(300_000);
        Relation sorted = new Relation.Sort(range, List.of(SortKey.ascending(template("-{0}", BIGINT, range.id()))));
        Relation rows = select(sorted, range.id(), new Literal("p", STRING));
        List<WrittenFile> files = write(rows, metadata(rows, "v1"), 400_000);
        assertThat(files).hasSizeGreaterThan(2).allMatch(file -> file.size() < 600_000);
        assertThat(read(files))
                .isEqualTo(LongStream.range(0, 300_000)
                        .map(index -> 299_999 - index)
                        .toArray());
    }

    @Test
    void boundsSpanRowGroupsAndNeverHideNan() {
        Relation.Range range = range(250_000);
        Relation rows = select(
                range,
                template("nullif({0}, 5) - 100", BIGINT, range.id()),
                template("CASE WHEN {0} = 200000 THEN CAST('NaN' AS DOUBLE) ELSE {0} END", DOUBLE, range.id()),
                template("{0} / 2", DOUBLE, range.id()),
                template(
                        "CASE WHEN {0} = 7 THEN '😀' WHEN {0} = 200000 THEN '\uFFFD' WHEN {0} > 130000 THEN 'a' END",
                        STRING, range.id()));
        assertThat(write(rows, metadata(rows), LARGE).get(0).bounds().values())
                .containsExactly(
                        new Bounds(-100L, 249_899L, 1L),
                        new Bounds(null, null, 0L),
                        new Bounds(0.0, 124_999.5, 0L),
                        new Bounds("a", "😀", 130_000L));
    }

    @Test
    void noRowsGiveNoFiles() {
        Relation.Range range = range(0);
        assertThat(write(range, metadata(range), LARGE)).isEmpty();
        assertThat(write(new Relation.Sort(range, List.of(SortKey.ascending(range.id()))), metadata(range), LARGE))
                .isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFailureLeavesNoFiles() {
        Relation.Range range = range(600_000);
        Relation rows = select(
                range,
                template("CASE WHEN {0} < 599999 THEN {0} ELSE error('[BAD_VALUE] last') END", BIGINT, range.id()));
        assertThatThrownBy(() -> write(rows, metadata(rows), 1000)).hasMessage("last");
        assertThat(folder).isEmptyDirectory();
    }

    private static Metadata metadata(Relation rows, String... partitionColumns) {
        List<Column> columns = rows.columns();
        StructType schema = new StructType(IntStream.range(0, columns.size())
                .mapToObj(
                        index -> new StructField("v" + index, columns.get(index).type()))
                .toList());
        return Metadata.of(schema).withPartitionColumns(List.of(partitionColumns));
    }

    private List<WrittenFile> write(Relation rows, Metadata metadata, long targetSize) {
        return execution.write(
                rows,
                new FileLayout(
                        Storage.local(),
                        Location.of(folder),
                        metadata,
                        StructType.of(),
                        targetSize,
                        FileLayout.Packing.FEW_FILES));
    }

    private long[] read(List<WrittenFile> files) {
        Relation read = new Relation.ParquetFiles(
                Storage.local(),
                files.stream().map(WrittenFile::location).toList(),
                List.of(Column.fresh("v0", BIGINT)));
        return rows(execution, read).stream()
                .mapToLong(row -> (Long) row.get(0))
                .toArray();
    }
}
