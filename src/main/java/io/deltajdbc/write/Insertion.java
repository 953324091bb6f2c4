package io.deltajdbc.write;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.engine.StoredRows;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a statement's new rows to data files. The rows are streamed, unless they must be read more than once. */
final class Insertion implements AutoCloseable {
    private final Execution execution;
    private final StructType schema;
    private final List<Integer> keyPositions;
    private final Relation completed;
    private final Identities identities;
    private @Nullable StoredRows source;
    private @Nullable StoredRows stored;
    private long rowCount;

    /** @param carried columns of the rows' source to keep beside each row */
    Insertion(TargetTable table, Execution execution, NewRows rows, List<Column> carried) {
        this.execution = execution;
        this.schema = table.schema();
        this.keyPositions = table.keyRequest().positionsIn(table.metadata());
        this.identities = new Identities(table, rows.cells());
        Relation given = identities.needRowCount() ? chooseIdentities(rows.rows()) : rows.rows();
        NewRows numbered = new NewRows(given, identities.numberedCells(), rows.demands());
        this.completed = execution.optimize(
                new RowCompletion(table, numbered).complete(Expression.Literal.TRUE, List.copyOf(carried)));
        if (!identities.canPredict(keyPositions)) {
            store();
        }
    }

    /** Gives the same rows, which are held by the executor if that is the only way to count them. */
    private Relation chooseIdentities(Relation rows) {
        if (rows instanceof Relation.Values values) {
            identities.choose(execution, rows, values.rows().size());
            return rows;
        }
        // The executor cannot hold rows without a column.
        Relation held = rows.columns().isEmpty() ? Plans.project(rows, List.of(Expression.Literal.TRUE)) : rows;
        StoredRows counted = execution.store(execution.optimize(held));
        source = counted;
        identities.choose(execution, counted.relation(), counted.rowCount());
        return counted.relation();
    }

    /** Computes the rows now, so that they are counted, and are the same each time that they are read. */
    void store() {
        if (stored == null) {
            stored = execution.store(completed);
        }
    }

    /** Empty if there are known to be none. */
    Optional<Relation> rows() {
        return withCarried()
                .map(rows -> rows.columns().size() == schema.size()
                        ? rows
                        : Plans.keep(rows, rows.columns().subList(0, schema.size())));
    }

    Optional<Relation> withCarried() {
        if (stored == null) {
            return Optional.of(completed);
        }
        return stored.rowCount() == 0 ? Optional.empty() : Optional.of(Plans.again(stored.relation()));
    }

    /** @param written the files that hold the rows, and no others unless the rows were stored */
    void finish(List<AddFile> written) {
        rowCount = stored == null ? WriteReport.rows(written) : stored.rowCount();
        identities.advance(rowCount);
    }

    long rowCount() {
        return rowCount;
    }

    GeneratedKeys keys() {
        if (keyPositions.isEmpty()) {
            return GeneratedKeys.NONE;
        }
        StructType columns =
                new StructType(keyPositions.stream().map(schema::field).toList());
        return new GeneratedKeys(
                columns,
                stored == null || identities.canPredict(keyPositions)
                        ? identities.predict(keyPositions, rowCount)
                        : readKeys(stored.relation()));
    }

    private List<List<@Nullable Object>> readKeys(Relation rows) {
        List<List<@Nullable Object>> keys = new ArrayList<>();
        try (RowCursor row = execution.stream(Plans.project(
                rows, keyPositions.stream().map(rows.columns()::get).toList()))) {
            while (row.next()) {
                keys.add(IntStream.range(0, keyPositions.size())
                        .<@Nullable Object>mapToObj(row::get)
                        .toList());
            }
        }
        return keys;
    }

    @Override
    public void close() {
        Stream.of(source, stored).filter(Objects::nonNull).forEach(StoredRows::close);
    }
}
