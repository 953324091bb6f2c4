package io.deltajdbc.command.ddl;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.feature.TableFeature;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.Types;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.DependentRules;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.NewRows;
import io.deltajdbc.write.StoreAssignment;
import io.deltajdbc.write.TableWriter;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Gives a table a definition that its files do not fit, by writing its rows anew in the same version. Unlike column
 * mapping and type widening, that asks nothing new of the table's readers.
 */
final class TableRewrite {
    private final TargetTable table;
    private final Execution execution;
    private final String change;
    private final StructType oldSchema;
    private final Relation.Scan oldRows;
    private final List<List<String>> clustering = new ArrayList<>();
    private final Map<String, Expression> values = new HashMap<>();

    /** @param change what the statement does, for messages */
    TableRewrite(TargetTable table, Execution execution, String change) {
        this.change = change;
        this.table = table;
        this.execution = execution;
        this.oldSchema = table.schema();
        this.oldRows = table.scan(table.snapshot().files(), List.of());
        table.snapshot().clusteringColumns().forEach(column -> clustering.add(column.path()));
        oldRows.data().forEach(column -> values.put(Names.fold(column.name()), column));
    }

    void rename(String from, String to) {
        values.put(Names.fold(to), Objects.requireNonNull(values.remove(Names.fold(from))));
        clustering.replaceAll(path -> path.get(0).equalsIgnoreCase(from)
                ? Stream.concat(Stream.of(to), path.stream().skip(1)).toList()
                : path);
    }

    /** Computes a column from the old row. */
    void compute(String column, Term value) {
        Scope row = table.scope(null, oldRows.data());
        values.put(Names.fold(column), table.binder().expression(value, row, "USING"));
    }

    /** A column that is new gets what an INSERT that left it out would give it. */
    void run(Metadata definition) {
        Transaction transaction = table.transaction();
        List<AddFile> files = oldRows.files();
        if (!files.isEmpty()) {
            table.checkNotAppendOnly("Rewriting the rows to " + change);
            checkFeedStaysReadable(definition.schema());
        }
        transaction.stage(files.stream().map(AddFile::remove).toList());
        transaction.replaceMetadata(definition);
        if (!clustering.isEmpty()) {
            transaction.clusterBy(clustering);
        }
        new DependentRules(table, oldSchema).checkNamesResolve(change);
        new StoredRules(table).check();
        StoredRules.refreshKeys(table);
        if (!files.isEmpty()) {
            List<Cell> cells = table.schema().fields().stream().map(this::cell).toList();
            WriteReport report = new TableWriter(table, execution)
                    .insert(new NewRows(oldRows, cells))
                    .write();
            Warnings.raise(
                    "To %s, the rows of %s were written anew (%d in all). Streams and the change feed see them as deleted and inserted.",
                    change, table, report.insertedRows());
        }
    }

    /** The change feed reads the files that are removed under the new definition, and would show NULL for such a column. */
    private void checkFeedStaysReadable(StructType schema) {
        boolean misread = schema.fields().stream()
                .filter(field -> values.containsKey(Names.fold(field.name())))
                .anyMatch(field -> oldSchema
                        .find(field.name())
                        .filter(old -> Types.plain(old.type()).equals(Types.plain(field.type())))
                        .isEmpty());
        if (misread && table.snapshot().uses(TableFeature.CHANGE_DATA_FEED)) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "Cannot %s by rewriting %s, as its change feed would misread the old rows. First set its property 'delta.columnMapping.mode' to 'name' for a new name, or 'delta.enableTypeWidening' to 'true' for a wider type.",
                    change, table);
        }
    }

    private Cell cell(StructField field) {
        Expression value = values.get(Names.fold(field.name()));
        return value == null
                ? Cell.omitted(table, field)
                : Cell.given(new StoreAssignment(table, FieldMatching.NAME_OR_NULL).convert(value, field));
    }
}
