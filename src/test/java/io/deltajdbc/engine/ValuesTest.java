package io.deltajdbc.engine;

import static io.deltajdbc.engine.Plans.java;
import static io.deltajdbc.engine.Plans.rows;
import static io.deltajdbc.engine.Plans.select;
import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.optimize.Optimizer;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every type comes back unchanged from each way into the executor. */
class ValuesTest {
    private static final String SAMPLES = "io.deltajdbc.engine.Samples#all";

    private final Engine engine = new Engine(EngineSettings.DEFAULT);
    private final Execution execution =
            engine.begin(ZoneOffset.UTC, new Optimizer(ZoneOffset.UTC, true, (scan, files) -> {}));

    @AfterEach
    void close() {
        engine.close();
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void literals(Samples samples) {
        Expression[] literals = samples.values().stream()
                .map(value -> new Expression.Literal(value, samples.type()))
                .toArray(Expression[]::new);
        assertThat(rows(execution, select(literals)).get(0))
                .isEqualTo(samples.values().stream().map(Plans::comparable).toList());
    }

    @ParameterizedTest
    @MethodSource(SAMPLES)
    void suppliedStoredAndPassedThroughJava(Samples samples) {
        Relation stored = execution.store(supplied(samples)).relation();
        Expression same = java(
                "same",
                samples.type(),
                arguments -> arguments.get(0),
                stored.columns().get(0));
        assertThat(rows(execution, select(stored, same))).isEqualTo(samples.comparableRows());
    }

    @ParameterizedTest
    @MethodSource("io.deltajdbc.engine.Samples#storable")
    void writtenAndRead(Samples samples, @TempDir Path folder) {
        Metadata metadata = Metadata.of(StructType.of(new StructField("file_row_number", samples.type())));
        List<WrittenFile> files = execution.write(
                supplied(samples),
                new FileLayout(
                        Storage.local(),
                        Location.of(folder),
                        metadata,
                        StructType.of(),
                        1 << 20,
                        FileLayout.Packing.PER_THREAD));
        Relation read = new Relation.ParquetFiles(
                Storage.local(),
                files.stream().map(WrittenFile::location).toList(),
                List.of(Column.fresh("FILE_ROW_NUMBER", samples.type())));
        assertThat(rows(execution, read)).isEqualTo(samples.comparableRows());
    }

    private static Relation supplied(Samples samples) {
        return new Relation.Supplied(
                "samples", List.of(Column.fresh("value", samples.type())), () -> RowCursor.of(samples.rows()));
    }
}
