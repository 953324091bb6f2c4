package io.deltajdbc.engine.render;

import io.deltajdbc.engine.parquet.FileFormat;
import io.deltajdbc.engine.parquet.FileParts;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.log.schema.Partitioning;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one way to read a table: a pass over each group of files that are alike, joined with what the log says of them. */
final class TableScan {
    /** What files must have in common to be read in one pass. */
    private record Likeness(FileFormat format, boolean hasDeletedRows) {}

    private record Member(long index, AddFile file, Path path) {}

    private static final int FILES_WORTH_THREADS = 256;
    private static final long LARGE_LIMIT = 1_000_000;

    private final Scan scan;
    private final Host host;
    private final Aliases aliases;
    private final Metadata metadata;
    private final ColumnMapping mapping;
    private final Partitioning partitioning;
    /** For each output, the path from a column down to its field. */
    private final Map<String, List<StructField>> needed = new LinkedHashMap<>();

    /**
     * An output that nothing reads. Being volatile, it keeps the optimizer from merging the scan's SELECT into its
     * surroundings, where an expression that can fail might meet a row before it is known to be deleted.
     */
    private final @Nullable String fence;

    /** How many rows of each file can matter. It is not told to the executor unless that saves a download. */
    private final long rowsEach;

    /** @param mostRows how many rows a limit above the scan lets through, if one does */
    TableScan(Scan scan, long mostRows, Host host, Aliases aliases, NestedColumnPruning parts) {
        this.rowsEach = mostRows > Integer.MAX_VALUE
                        || scan.snapshot().log().locate(scan.files().get(0)).isLocal()
                ? FileParts.ALL_ROWS
                : mostRows
                        + scan.files().stream()
                                .map(AddFile::deletionVector)
                                .mapToLong(deleted -> deleted == null ? 0 : deleted.cardinality())
                                .max()
                                .orElse(0);
        this.scan = scan;
        this.host = host;
        this.aliases = aliases;
        this.metadata = scan.snapshot().metadata();
        this.mapping = metadata.columnMapping();
        this.partitioning = metadata.partitioning();
        this.fence = scan.files().stream().anyMatch(file -> file.deletionVector() != null) ? aliases.fresh("c") : null;
        for (int index = 0; index < scan.data().size(); index++) {
            Column column = scan.data().get(index);
            StructField field = metadata.schema().field(index);
            if (aliases.isNeeded(column)) {
                needed.put(aliases.of(column), List.of(field));
            }
            parts.of(column).forEach((positions, name) -> needed.put(name, path(field, positions)));
        }
    }

    private static List<StructField> path(StructField column, List<Integer> positions) {
        List<StructField> path = new ArrayList<>(List.of(column));
        positions.forEach(position ->
                path.add(((StructType) path.get(path.size() - 1).type()).field(position)));
        return path;
    }

    Select select() {
        List<Select> passes = new ArrayList<>();
        groups().forEach((likeness, members) -> passes.add(pass(likeness, members)));
        return FileScan.union(passes);
    }

    private Map<Likeness, List<Member>> groups() {
        List<DataType> types = needed.values().stream()
                .map(path -> path.get(path.size() - 1).type())
                .toList();
        List<Path> paths = LocalPaths.ofTable(scan, this::fileParts, host);
        List<FileFormat> formats = formats(paths);
        Map<Likeness, List<Member>> groups = new LinkedHashMap<>();
        for (int index = 0; index < paths.size(); index++) {
            AddFile file = scan.files().get(index);
            FileScan.Source source = FileScan.Source.of(paths.get(index), formats.get(index), types, host)
                    .withAncientTimes(file, types, host);
            groups.computeIfAbsent(
                            new Likeness(source.format(), file.deletionVector() != null), absent -> new ArrayList<>())
                    .add(new Member(index, file, source.path()));
        }
        return groups;
    }

    private List<FileFormat> formats(List<Path> paths) {
        IntStream indexes = IntStream.range(0, paths.size());
        return (paths.size() < FILES_WORTH_THREADS ? indexes : indexes.parallel())
                .mapToObj(index -> host.format(paths.get(index), scan.files().get(index)))
                .toList();
    }

    private FileParts fileParts() {
        List<StructField> columns = needed.values().stream()
                .map(path -> path.get(0))
                .filter(field -> !partitioning.contains(field.name()))
                .toList();
        Stream<String> rowTracking = Stream.of(TableProperty.ROW_ID_COLUMN, TableProperty.ROW_COMMIT_VERSION_COLUMN)
                .filter(column -> !scan.virtual().isEmpty())
                .flatMap(column -> metadata.get(column).stream());
        Set<Integer> ids = mapping == ColumnMapping.ID
                ? columns.stream()
                        .flatMap(field -> mapping.fieldId(field).stream())
                        .collect(Collectors.toSet())
                : Set.of();
        return new FileParts(
                Stream.concat(columns.stream().map(mapping::physicalName), rowTracking)
                        .toList(),
                ids,
                rowsEach);
    }

    private Select pass(Likeness likeness, List<Member> members) {
        List<Path> paths = members.stream().map(Member::path).toList();
        StoredColumns stored = new StoredColumns(likeness.format(), paths.get(0), mapping, host, aliases);
        Pass pass = new Pass(members, new FileScan(paths, stored, aliases));
        Map<String, String> values = new LinkedHashMap<>();
        needed.forEach((name, path) -> values.put(name, pass.value(path)));
        scan.virtual().forEach((virtual, column) -> {
            if (aliases.isNeeded(column)) {
                values.put(aliases.of(column), pass.value(virtual));
            }
        });
        if (fence != null) {
            values.put(fence, "random()");
        }
        DeltaLog log = scan.snapshot().log();
        List<AddFile> files = members.stream().map(Member::file).toList();
        boolean joinsDeleted = DeletedRows.areFew(files);
        String table = pass.files.table() + (joinsDeleted ? DeletedRows.antiJoin(log, files, host, aliases) : "");
        Select select = Select.from(table + pass.constants.join(), List.of());
        if (rowsEach != FileParts.ALL_ROWS) {
            select = select.filter(FileScan.ROW_INDEX + " < " + rowsEach);
        }

        if (likeness.hasDeletedRows() && !joinsDeleted) {
            select = select.filter(host.liveRows(log, files));
        }
        // The executor fails on a filter of row numbers right under a small limit, so a large limit goes between.
        return rowsEach == FileParts.ALL_ROWS
                ? select.project(values)
                : select.project(values).limit(" LIMIT " + (rowsEach + LARGE_LIMIT));
    }

    private final class Pass {
        private final List<Member> members;
        private final FileScan files;
        private final FileConstants constants = new FileConstants(host, aliases);

        Pass(List<Member> members, FileScan files) {
            this.members = members;
            this.files = files;
        }

        String value(List<StructField> path) {
            StructField field = path.get(0);
            return partitioning.contains(field.name())
                    ? perFile(
                            member -> partitioning.value(member.file().partitionValues(), field, host.zone()),
                            field.type())
                    : new PaddedChars(aliases).of(files.read(path), path);
        }

        String value(Scan.Virtual virtual) {
            return switch (virtual) {
                case FILE_INDEX -> fileIndex();
                case ROW_INDEX -> FileScan.ROW_INDEX;
                case ROW_ID ->
                    materializedOr(
                            TableProperty.ROW_ID_COLUMN,
                            perFile(member -> member.file().baseRowId(), PrimitiveType.BIGINT) + " + "
                                    + FileScan.ROW_INDEX);
                case ROW_COMMIT_VERSION ->
                    materializedOr(
                            TableProperty.ROW_COMMIT_VERSION_COLUMN,
                            perFile(member -> member.file().defaultRowCommitVersion(), PrimitiveType.BIGINT));
            };
        }

        private String fileIndex() {
            return members.size() == scan.files().size()
                    ? Sql.cast(FileScan.FILE_INDEX, PrimitiveType.BIGINT)
                    : perFile(Member::index, PrimitiveType.BIGINT);
        }

        private String materializedOr(TableProperty<Optional<String>> column, String otherwise) {
            return metadata.get(column)
                    .map(name -> "coalesce(" + files.read(new StructField(name, PrimitiveType.BIGINT)) + ", "
                            + otherwise + ")")
                    .orElse(otherwise);
        }

        private String perFile(Function<Member, @Nullable Object> value, DataType type) {
            List<@Nullable Object> values = new ArrayList<>(members.size());
            members.forEach(member -> values.add(value.apply(member)));
            return constants.add(values, type);
        }
    }
}
