package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.engine.FileLayout;
import io.deltajdbc.engine.FilePatch;
import io.deltajdbc.engine.WrittenFile;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.ChangeFile;
import io.deltajdbc.log.feature.TableFeature;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.Bounds;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.log.schema.Statistics;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.storage.Location;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes finished rows to Parquet files that the table's transaction owns, and describes them as actions. */
public final class DataFiles {
    public static final long DEFAULT_TARGET_SIZE = 256L << 20;

    private static final List<Scan.Virtual> LINEAGE = List.of(Scan.Virtual.ROW_ID, Scan.Virtual.ROW_COMMIT_VERSION);

    private final TargetTable table;
    private final Execution execution;
    private final DeltaLog log;
    private final long targetSize;
    private final Map<String, WrittenFile> writtenByPath = new HashMap<>();

    public DataFiles(TargetTable table, Execution execution) {
        this(table, execution, targetSize(table));
    }

    public DataFiles(TargetTable table, Execution execution, long targetSize) {
        this.table = table;
        this.execution = execution;
        this.log = table.transaction().log();
        this.targetSize = targetSize;
    }

    public static long targetSize(TargetTable table) {
        return chosenSize(table).orElse(DEFAULT_TARGET_SIZE);
    }

    /** The file size that the connection asks for, or else the table. */
    public static Optional<Long> chosenSize(TargetTable table) {
        return table.settings()
                .number(ConnectionProperty.TARGET_FILE_SIZE)
                .or(() -> table.metadata().get(TableProperty.TARGET_FILE_SIZE));
    }

    /** What a row must take along to another file, besides its columns. */
    public static List<Scan.Virtual> lineage(TargetTable table) {
        return table.snapshot().uses(TableFeature.ROW_TRACKING) ? LINEAGE : List.of();
    }

    /** A scan's columns as {@link #rewrite} takes them. */
    public static List<Column> columnsToRewrite(Scan scan) {
        return Stream.concat(
                        scan.data().stream(),
                        LINEAGE.stream().filter(scan.virtual()::containsKey).map(fact -> Plans.fact(scan, fact)))
                .toList();
    }

    /** @param rows a column for each field of the schema */
    public List<AddFile> writeNew(Relation rows) {
        return writeData(rows, StructType.of());
    }

    /** @param rows a column for each field of the schema, then the {@link #lineage} */
    public List<AddFile> rewrite(Relation rows) {
        return lineage(table).isEmpty()
                ? writeNew(rows)
                : writeData(
                        rows,
                        StructType.of(
                                lineageField(TableProperty.ROW_ID_COLUMN),
                                lineageField(TableProperty.ROW_COMMIT_VERSION_COLUMN)));
    }

    Optional<AddFile> patch(FilePatch patch) {
        Optional<WrittenFile> file = execution.write(patch, layout(log.location(), StructType.of()));
        file.ifPresent(written -> table.transaction().own(written.location()));
        return file.map(written -> action(written, table.snapshot().statisticsColumns()));
    }

    /** @param rows a column for each field of the schema, then the kind of change */
    public List<ChangeFile> writeChanges(Relation rows) {
        return write(rows, log.location().child(ChangeFile.FOLDER), StructType.of(ChangeType.FIELD)).stream()
                .map(file -> new ChangeFile(log.pathOf(file.location()), file.partitionValues(), file.size()))
                .toList();
    }

    private List<AddFile> writeData(Relation rows, StructType extra) {
        List<LeafColumn> columns = table.snapshot().statisticsColumns();
        return write(rows, log.location(), extra).stream()
                .map(file -> action(file, columns))
                .toList();
    }

    /** A column's bounds in a file that this has written, before they are shortened for the log. */
    Bounds exactBounds(AddFile file, LeafColumn column) {
        return Objects.requireNonNull(writtenByPath.get(file.path())).bounds().getOrDefault(column, Bounds.UNKNOWN);
    }

    private AddFile action(WrittenFile file, List<LeafColumn> columns) {
        writtenByPath.put(log.pathOf(file.location()), file);
        return AddFile.of(
                log.pathOf(file.location()),
                file.partitionValues(),
                file.size(),
                file.modificationTime(),
                statistics(file, columns));
    }

    private static Statistics statistics(WrittenFile file, List<LeafColumn> columns) {
        Map<LeafColumn, Bounds> kept = new LinkedHashMap<>();
        columns.forEach(column -> kept.put(column, file.bounds().getOrDefault(column, Bounds.UNKNOWN)));
        return Statistics.of(file.rowCount(), kept).asOwn();
    }

    private List<WrittenFile> write(Relation rows, Location folder, StructType extra) {
        List<WrittenFile> files = execution.write(rows, layout(folder, extra));
        files.forEach(file -> table.transaction().own(file.location()));
        return files;
    }

    private FileLayout layout(Location folder, StructType extra) {
        return new FileLayout(log.storage(), folder, table.metadata(), extra, targetSize, packing());
    }

    private FileLayout.Packing packing() {
        boolean optimized = table.settings().isOn(ConnectionProperty.OPTIMIZE_WRITE)
                || table.metadata().get(TableProperty.OPTIMIZE_WRITE).orElse(false);
        return optimized ? FileLayout.Packing.FEW_FILES : FileLayout.Packing.PER_THREAD;
    }

    private StructField lineageField(TableProperty<Optional<String>> property) {
        String name = table.metadata()
                .get(property)
                .orElseThrow(() -> ErrorCode.DAMAGED_TABLE.exception(
                        "%s has row tracking on, but lacks the property %s.", table, property.key()));
        return new StructField(name, PrimitiveType.BIGINT);
    }
}
