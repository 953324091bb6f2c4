package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.feature.TableFeature;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Join;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.plan.Relation.Scan.Virtual;
import io.deltajdbc.plan.Relation.Supplied;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.storage.Location;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's hidden column {@code _metadata}, which tells each row's file and, under row tracking, its id. It costs a
 * join and all skipping of files, so tables get it only once a statement has failed for the lack of it.
 */
public final class FileMetadata {
    private static final String NAME = "_metadata";

    private boolean missed;
    private boolean offered;

    public <T> T retryingIfMissed(Supplier<T> bind) {
        try {
            return bind.get();
        } catch (DeltaException e) {
            if (!missed || offered) {
                throw e;
            }
            offered = true;
            return bind.get();
        }
    }

    public void noteUnknown(Term.Name name) {
        missed |= name.parts().stream().anyMatch(NAME::equalsIgnoreCase);
    }

    public BoundSource addTo(Scan scan, List<String> table, Scope scope) {
        if (!offered) {
            return new BoundSource(scan, scope);
        }
        Column index = number("file");
        List<Column> ofFile = List.of(
                Column.fresh("file_path", PrimitiveType.STRING),
                Column.fresh("file_name", PrimitiveType.STRING),
                number("file_size"),
                number("file_block_start"),
                number("file_block_length"),
                Column.fresh("file_modification_time", PrimitiveType.TIMESTAMP));
        List<Column> ofTrackedFile = List.of(number("base_row_id"), number("default_row_commit_version"));
        Map<Virtual, Column> virtual = new EnumMap<>(Virtual.class);
        virtual.putAll(scan.virtual());
        Column fileOfRow = virtual.computeIfAbsent(Virtual.FILE_INDEX, absent -> number("file"));
        List<Column> fields = new ArrayList<>(ofFile);
        if (scan.snapshot().uses(TableFeature.ROW_TRACKING)) {
            fields.add(virtual.computeIfAbsent(Virtual.ROW_INDEX, absent -> number("row_index")));
            fields.add(virtual.computeIfAbsent(Virtual.ROW_ID, absent -> number("row_id")));
            fields.addAll(ofTrackedFile);
            fields.add(virtual.computeIfAbsent(Virtual.ROW_COMMIT_VERSION, absent -> number("row_commit_version")));
        }
        List<Column> fileColumns = new ArrayList<>(List.of(index));
        fileColumns.addAll(ofFile);
        fileColumns.addAll(ofTrackedFile);
        Relation rows = new Join(
                Join.Kind.INNER,
                new Scan(scan.name(), scan.snapshot(), scan.files(), scan.data(), virtual),
                new Supplied("the files of " + scan.name(), fileColumns, () -> files(scan)),
                new Comparison(Comparison.Operator.EQUAL, fileOfRow, index),
                false);
        Assignment metadata = Assignment.of(
                NAME,
                FieldAccess.struct(fields.stream()
                        .map(field -> new Value.Named(field.name(), Value.of(field)))
                        .toList()));
        Attribute hidden = Attribute.of(metadata.column()).under(table).with(Attribute.Visibility.HIDDEN);
        return new BoundSource(
                Computations.extend(rows, List.of(List.of(metadata))), scope.plus(new Scope(List.of(hidden))));
    }

    private static RowCursor files(Scan scan) {
        return RowCursor.of(IntStream.range(0, scan.files().size())
                .mapToObj(index -> describe(scan, index))
                .toList());
    }

    private static List<@Nullable Object> describe(Scan scan, int index) {
        AddFile file = scan.files().get(index);
        Location location = scan.snapshot().log().locate(file);
        String uri = location.toUri().toString();
        return Arrays.<@Nullable Object>asList(
                (long) index,
                location.isLocal() ? "file:" + location.toUri().getRawPath() : uri,
                uri.substring(uri.lastIndexOf('/') + 1),
                file.size(),
                0L,
                file.size(),
                Instant.ofEpochMilli(file.modificationTime()),
                file.baseRowId(),
                file.defaultRowCommitVersion());
    }

    private static Column number(String name) {
        return Column.fresh(name, PrimitiveType.BIGINT);
    }
}
