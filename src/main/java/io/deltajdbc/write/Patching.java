package io.deltajdbc.write;

import io.deltajdbc.engine.FilePatch;
import io.deltajdbc.engine.parquet.RowGroups;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.storage.Location;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeKind;
import io.deltajdbc.write.EditList.TouchedFile;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Replaces a file whose rows are only updated by a copy, in which just the changed columns of the changed row groups are
 * encoded anew. It takes the files for which that is at most half the work of a rewrite.
 */
final class Patching {
    /** Beside its values, a group's query takes as long as encoding this many bytes. */
    private static final long BYTES_PER_QUERY = 1 << 20;

    private record Candidate(TouchedFile touched, RowGroups groups, BitSet edited) {}

    private final TargetTable table;
    private final DataFiles files;
    private final EditList list;
    private final List<Integer> columns;
    private final List<StructField> fields;
    private final int threads;

    Patching(TargetTable table, DataFiles files, EditList list) {
        StructType schema = table.schema();
        this.table = table;
        this.files = files;
        this.list = list;
        this.columns = IntStream.range(0, schema.size())
                .filter(column -> list.assigns(column) || Cell.isGenerated(schema.field(column)))
                .boxed()
                .toList();
        this.fields = columns.stream().map(schema::field).toList();
        this.threads = table.settings()
                .number(ConnectionProperty.THREADS)
                .map(Long::intValue)
                .orElse(Runtime.getRuntime().availableProcessors());
    }

    /** The files that were patched, and what replaces each. */
    Map<TouchedFile, AddFile> write() {
        boolean keepsTheRest = DataFiles.lineage(table).isEmpty()
                && fields.stream().allMatch(this::isStored)
                && fields.size() < storedNames(table.schema().fields()).size();
        Map<TouchedFile, AddFile> patched = new LinkedHashMap<>();
        for (Candidate candidate : keepsTheRest ? candidates() : List.<Candidate>of()) {
            if (pays(candidate)) {
                files.patch(patch(candidate)).ifPresent(file -> patched.put(candidate.touched(), file));
            }
        }
        return patched;
    }

    private List<Candidate> candidates() {
        Map<Long, Candidate> byIndex = new TreeMap<>();
        for (TouchedFile touched : list.touchedFiles()) {
            groups(touched).ifPresent(groups -> {
                BitSet edited = new BitSet();
                edited.set(0, groups.count(), groups.forbidsNullIn(storedNames(fields)));
                byIndex.put((long) touched.index(), new Candidate(touched, groups, edited));
            });
        }
        if (!byIndex.isEmpty()) {
            try (RowCursor edits = list.positions()) {
                while (edits.next()) {
                    Candidate candidate = byIndex.get(Plans.number(edits, 0));
                    if (candidate != null) {
                        candidate.edited().set(candidate.groups().groupOf(Plans.number(edits, 1)));
                    }
                }
            }
        }
        return List.copyOf(byIndex.values());
    }

    private Optional<RowGroups> groups(TouchedFile touched) {
        AddFile file = touched.file();
        DeltaLog log = table.transaction().log();
        Location location = log.locate(file);
        if (touched.deleted() > 0
                || file.deletionVector() != null
                || file.size() < BYTES_PER_QUERY
                || !location.isLocal()) {
            return Optional.empty();
        }
        return RowGroups.of(log.storage().localFile(location))
                .filter(groups ->
                        groups.columnNames().equals(storedNames(table.schema().fields())));
    }

    /** Each group is patched by one thread, whereas all threads share a rewrite. */
    private boolean pays(Candidate candidate) {
        List<String> names = storedNames(fields);
        long work = candidate.edited().stream()
                .mapToLong(group -> BYTES_PER_QUERY + candidate.groups().bytes(group, names))
                .sum();
        return work * threads / Math.min(threads, candidate.edited().cardinality())
                < candidate.groups().bytes() / 2;
    }

    private FilePatch patch(Candidate candidate) {
        RowGroups groups = candidate.groups();
        EditedRows rows = new EditedRows(table, list);
        SortedMap<Integer, Relation> values = new TreeMap<>();
        candidate.edited().stream()
                .forEach(group -> values.put(
                        group,
                        rows.columnsOf(candidate.touched(), groups.start(group), groups.start(group + 1), columns)));
        return new FilePatch(
                groups, candidate.touched().file().partitionValues(), new StructType(fields), values, threads);
    }

    private List<String> storedNames(List<StructField> of) {
        return of.stream()
                .filter(this::isStored)
                .map(table.metadata().columnMapping()::physicalName)
                .toList();
    }

    private boolean isStored(StructField field) {
        return field.type().kind() != TypeKind.VOID
                && !table.metadata().partitioning().contains(field.name());
    }
}
