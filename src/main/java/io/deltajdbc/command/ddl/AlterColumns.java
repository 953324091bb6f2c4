package io.deltajdbc.command.ddl;

import io.deltajdbc.catalog.TableColumn;
import io.deltajdbc.engine.Execution;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.log.schema.SchemaChange;
import io.deltajdbc.log.schema.SchemaJson;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expression.Comparison;
import io.deltajdbc.plan.SortKey;
import io.deltajdbc.plan.coercion.Coercion;
import io.deltajdbc.sql.tree.Alteration;
import io.deltajdbc.sql.tree.ColumnDefinition;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.BoundedStringType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.FieldMetadata;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.Types;
import io.deltajdbc.write.Cell;
import io.deltajdbc.write.DependentRules;
import io.deltajdbc.write.Plans;
import io.deltajdbc.write.RuleText;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.key.KeyColumns;
import io.deltajdbc.write.key.TableKeys;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms of ALTER TABLE that change columns. They rewrite the rows only where the files cannot stay. */
final class AlterColumns implements Alteration.ColumnVisitor<SchemaEdit> {
    private final Execution execution;
    private final TargetTable table;
    private final SchemaEdit schema;
    private @Nullable TableRewrite rewrite;

    AlterColumns(TargetTable table, Execution execution) {
        this.execution = execution;
        this.table = table;
        this.schema = new SchemaEdit(table.schema());
    }

    Optional<Operation> add(Alteration.AddColumns statement) {
        List<Object> added = new ArrayList<>();
        for (Alteration.NewColumn addition : statement.columns()) {
            ColumnDefinition column = addition.column();
            if (addition.ifNotExists()
                    && schema.find(Names.append(addition.parent(), column.name()))
                            .isPresent()) {
                continue;
            }
            StructField field = ColumnDeclarations.declare(column);
            if (needsValues(field, addition.parent())) {
                rewrite("fill " + Names.quote(field.name()));
            }
            schema.add(addition.parent(), field, addition.placement());
            added.add(new JsonObject()
                    .with("column", json(Names.append(addition.parent(), column.name())))
                    .with("position", position(addition.placement()))
                    .fields());
        }
        if (added.isEmpty()) {
            return Optional.empty();
        }
        stage(table.metadata());
        return Optional.of(Operation.named("ADD COLUMNS").with("columns", added));
    }

    Optional<Operation> drop(Alteration.DropColumns statement) {
        List<List<String>> paths = statement.paths().stream()
                .filter(path -> !statement.ifExists() || schema.find(path).isPresent())
                .toList();
        if (paths.isEmpty()) {
            return Optional.empty();
        }
        Metadata metadata = table.metadata();
        for (List<String> path : paths) {
            schema.remove(path);
            if (metadata.partitioning().contains(path.get(0))) {
                throw ErrorCode.INVALID_STATEMENT.exception(
                        "Cannot drop %s, by which %s is partitioned. Rewrite the table with CREATE OR REPLACE TABLE.",
                        Names.dotted(path), table);
            }
            metadata = withStatisticsColumns(metadata, path, rest -> Optional.empty());
        }
        List<String> names = paths.stream().map(Names::dotted).toList();
        String change = "drop " + String.join(", ", names);
        if (isStoredByName(paths, change)) {
            rewrite(change);
            metadata = new StoredRules(table)
                    .withoutChecksOn(paths.stream().map(path -> path.get(0)).toList(), metadata);
        }
        stageRemoval(metadata, change);
        return Optional.of(Operation.named("DROP COLUMNS").with("columns", names));
    }

    Optional<Operation> rename(Alteration.RenameColumn statement) {
        List<String> from = statement.path();
        List<String> to = Names.append(SchemaEdit.parent(from), statement.name());
        schema.rename(from, statement.name());
        Metadata metadata = withStatisticsColumns(
                table.metadata(),
                from,
                rest -> Optional.of(Stream.concat(to.stream(), rest.stream()).toList()));
        List<String> partitionColumns = metadata.partitionColumns().stream()
                .map(name -> startsWith(List.of(name), from) ? statement.name() : name)
                .toList();
        String change = "rename " + Names.dotted(from);
        if (isStoredByName(List.of(from), change)) {
            rewrite(change).rename(from.get(0), statement.name());
            metadata = TableKeys.of(metadata)
                    .renamed(from.get(0), statement.name())
                    .storeIn(metadata);
            schema.change(to, field -> KeyColumns.formerlyNamed(field, from.get(0)));
            metadata = withRules(
                    metadata,
                    sql -> RuleText.renamed(
                            sql,
                            from.get(0),
                            statement.name(),
                            table.transaction().base()));
        }
        stageRemoval(metadata.withPartitionColumns(partitionColumns), change);
        return Optional.of(Operation.named("RENAME COLUMN")
                .with("oldColumnPath", Names.dotted(from))
                .with("newColumnPath", Names.dotted(to)));
    }

    Optional<Operation> alter(Alteration.AlterColumns statement) {
        statement.changes().forEach(change -> change.accept(this));
        stage(table.metadata());
        List<List<String>> paths = statement.changes().stream()
                .map(Alteration.ColumnChange::path)
                .distinct()
                .toList();
        paths.forEach(path -> table.schema().find(path.get(0)).ifPresent(new StoredRules(table)::checkDefault));
        return Optional.of(
                paths.size() == 1
                        ? Operation.named("CHANGE COLUMN").with("column", json(paths.get(0)))
                        : Operation.named("CHANGE COLUMNS")
                                .with(
                                        "columns",
                                        paths.stream()
                                                .map(path -> Map.of("column", json(path)))
                                                .toList()));
    }

    @Override
    public SchemaEdit setType(Alteration.SetType change) {
        setType(change.path(), change.type(), change.using());
        return schema;
    }

    @Override
    public SchemaEdit setColumnComment(Alteration.SetColumnComment change) {
        schema.change(
                change.path(),
                field -> field.withMetadata(
                        change.comment() == null
                                ? field.metadata().without(FieldMetadata.COMMENT)
                                : field.metadata().with(FieldMetadata.COMMENT, change.comment())));
        return schema;
    }

    @Override
    public SchemaEdit setNullable(Alteration.SetNullable change) {
        if (!change.nullable() && schema.field(change.path()).nullable()) {
            checkNoNulls(change.path());
        }
        if (change.nullable() && change.path().size() == 1) {
            StoredRules.checkNotInPrimaryKey(table, schema.field(change.path()).name());
        }
        schema.change(change.path(), field -> field.withNullable(change.nullable()));
        return schema;
    }

    @Override
    public SchemaEdit move(Alteration.Move change) {
        schema.move(change.path(), change.placement());
        return schema;
    }

    /** MySQL repeats AUTO_INCREMENT whenever it changes such a column, so one that has an identity keeps it. */
    @Override
    public SchemaEdit addIdentity(Alteration.AddIdentity change) {
        List<String> path = change.path();
        StructField field = schema.field(path);
        if (path.size() > 1
                || Cell.isGenerated(field)
                || table.metadata().partitioning().contains(field.name())) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "%s is nested, generated or a partition column, so it cannot be an identity column.",
                    Names.dotted(path));
        }
        if (!new TableColumn(field).isIdentity()) {
            StructField counting = withSyncedIdentity(ColumnDeclarations.asIdentity(field, change.identity()));
            setType(path, counting.type(), null);
            schema.change(path, old -> counting);
        }
        return schema;
    }

    @Override
    public SchemaEdit restartIdentity(Alteration.RestartIdentity change) {
        schema.change(change.path(), field -> {
            checkIdentity(field);
            FieldMetadata unused = field.metadata().without(FieldKeys.IDENTITY_HIGH_WATER_MARK);
            return field.withMetadata(
                    change.next() == null ? unused : unused.with(FieldKeys.IDENTITY_START, change.next()));
        });
        return schema;
    }

    private static void checkIdentity(StructField field) {
        if (!new TableColumn(field).isIdentity()) {
            throw ErrorCode.WRONG_OBJECT.exception("%s is not an identity column.", Names.quote(field.name()));
        }
    }

    @Override
    public SchemaEdit syncIdentity(Alteration.SyncIdentity change) {
        schema.change(change.path(), this::withSyncedIdentity);
        return schema;
    }

    private void setType(List<String> path, DataType type, @Nullable Term using) {
        StructField field = schema.field(path);
        boolean staysIdentity =
                new TableColumn(field).isIdentity() && type.kind().isIntegral();
        if (using == null && (staysIdentity || Types.plain(field.type()).equals(Types.plain(type)))) {
            return;
        }
        if (field.type().kind().isNested() && field.type().kind() == type.kind()) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "The type of %s cannot be replaced as a whole. Alter its parts, naming a field, .element, .key or .value.",
                    Names.dotted(path));
        }
        boolean storedAlike = BoundedStringType.erase(field.type()).equals(BoundedStringType.erase(type));
        // A CHAR is stored padded, and a shorter limit may not hold for the rows that are there.
        boolean restricts = type instanceof BoundedStringType limit
                && (limit.padded()
                        || !(field.type() instanceof BoundedStringType old)
                        || old.length() > limit.length());
        boolean widensInPlace =
                table.metadata().get(TableProperty.TYPE_WIDENING) && SchemaChange.widens(field.type(), type);
        boolean keepsFiles = using == null && !restricts && (storedAlike || widensInPlace);
        if (!keepsFiles && path.size() == 1 && !Cell.isComputable(field)) {
            TableRewrite rows = rewrite("change the type of " + Names.dotted(path));
            if (using != null) {
                rows.compute(field.name(), using);
            } else if (!storedAlike) {
                checkConvertsExactly(field.name(), BoundedStringType.erase(type));
            }
        } else if (restricts || using != null) {
            throw ErrorCode.SCHEMA_MISMATCH.exception(
                    "%s is nested or generated, so its values cannot be converted to %s. Rewrite the table with CREATE OR REPLACE TABLE.",
                    Names.dotted(path), type);
        } else if (!storedAlike) {
            new DependentRules(table).checkMayRetype(path);
        }
        schema.setType(path, type);
    }

    private void checkConvertsExactly(String column, DataType type) {
        ExistingRows rows = new ExistingRows(table, execution);
        Expression value = rows.columns().get(table.schema().indexOf(column));
        Coercion coercion = table.functions().coercion();
        if (!SchemaChange.widens(value.type(), type)
                && rows.anyFails(new Comparison(
                        Comparison.Operator.NULL_SAFE_EQUAL,
                        value,
                        coercion.tryCast(coercion.tryCast(value, type), value.type())))) {
            throw ErrorCode.SCHEMA_MISMATCH.exception(
                    "The column %s has values that %s cannot hold exactly. Change them first, or say how to convert them with ALTER COLUMN ... TYPE ... USING.",
                    Names.quote(column), type);
        }
    }

    /** Whether the rows that are there cannot simply have NULL in a new field. */
    private boolean needsValues(StructField field, List<String> parent) {
        boolean filled = Cell.isComputable(field)
                || new TableColumn(field).defaultValue().isPresent();
        if (field.nullable() && !filled) {
            return false;
        }
        if (!parent.isEmpty()) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "The new field %s is nested, so it cannot be NOT NULL, generated or have a DEFAULT. Add it plainly, and fill it with UPDATE.",
                    Names.quote(field.name()));
        }
        if (!filled && new ExistingRows(table, execution).anyFails(Expression.Literal.FALSE)) {
            throw ErrorCode.NOT_NULL_VIOLATION.exception(
                    "The new column %s would be NULL in the rows of %s. Give it a DEFAULT, or leave out NOT NULL.",
                    Names.quote(field.name()), table);
        }
        return true;
    }

    @Override
    public SchemaEdit setDefault(Alteration.SetDefault set) {
        TableColumn column = new TableColumn(schema.field(set.path()));
        if (set.path().size() > 1 || column.generatedAs().isPresent() || column.isIdentity()) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "%s is nested or generated, so it cannot have a DEFAULT.", Names.dotted(set.path()));
        }
        FieldMetadata metadata = column.field().metadata();
        FieldMetadata changed = set.value() == null
                ? metadata.without(FieldKeys.CURRENT_DEFAULT)
                : metadata.with(FieldKeys.CURRENT_DEFAULT, set.value().text());
        schema.change(set.path(), field -> field.withMetadata(changed));
        return schema;
    }

    void checkNoNulls(List<String> path) {
        ExistingRows rows = new ExistingRows(table, execution);
        Expression value = rows.columns().get(table.schema().indexOf(path.get(0)));
        for (String name : path.subList(1, path.size())) {
            if (!(value.type() instanceof StructType struct)) {
                throw ErrorCode.NOT_SUPPORTED.exception(
                        "%s lies in an array or a map, where NOT NULL cannot be set.", Names.dotted(path));
            }
            value = new Expression.Field(value, struct.indexOf(name));
        }
        if (rows.anyFails(Plans.notNull(value))) {
            throw ErrorCode.NOT_NULL_VIOLATION.exception(
                    "Cannot make %s NOT NULL: %s has rows in which it is NULL. Change or delete them first.",
                    Names.dotted(path), table);
        }
    }

    /** Moves the high-water mark to the first value of the sequence that is not before any value in the table. */
    private StructField withSyncedIdentity(StructField field) {
        checkIdentity(field);
        FieldMetadata metadata = field.metadata();
        BigInteger start =
                BigInteger.valueOf(metadata.number(FieldKeys.IDENTITY_START).orElseThrow());
        BigInteger step =
                BigInteger.valueOf(metadata.number(FieldKeys.IDENTITY_STEP).orElse(1L));
        ExistingRows rows = new ExistingRows(table, execution);
        Column column = rows.columns().get(table.schema().indexOf(field.name()));
        Optional<BigInteger> distance = Stream.concat(
                        rows
                                .first(
                                        column,
                                        new SortKey(
                                                table.functions().coercion().cast(column, PrimitiveType.BIGINT),
                                                step.signum() < 0,
                                                false))
                                .stream(),
                        metadata.number(FieldKeys.IDENTITY_HIGH_WATER_MARK).stream())
                .map(value -> new BigDecimal(value.toString())
                        .toBigInteger()
                        .subtract(start)
                        .multiply(BigInteger.valueOf(step.signum())))
                .filter(ahead -> ahead.signum() >= 0)
                .max(BigInteger::compareTo);
        if (distance.isEmpty()) {
            return field;
        }
        BigInteger mark = start.add(distance.get()
                .add(step.abs())
                .subtract(BigInteger.ONE)
                .divide(step.abs())
                .multiply(step));
        if (mark.bitLength() >= Long.SIZE) {
            throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
                    "The identity column %s has run out of BIGINT values.", Names.quote(field.name()));
        }
        return field.withMetadata(metadata.with(FieldKeys.IDENTITY_HIGH_WATER_MARK, mark.longValue()));
    }

    /** Has the action end with a rewrite of the rows. */
    private TableRewrite rewrite(String change) {
        if (rewrite == null) {
            rewrite = new TableRewrite(table, execution, change);
        }
        return rewrite;
    }

    private void stage(Metadata metadata) {
        Metadata definition = metadata.withSchema(schema.stored());
        if (rewrite == null) {
            table.transaction().updateMetadata(definition);
        } else {
            rewrite.run(definition);
        }
    }

    /** Whether files know the table's columns by their names, so that a name cannot change or go while they stay. */
    private boolean isStoredByName(List<List<String>> paths, String change) {
        boolean byName = table.metadata().columnMapping() == ColumnMapping.NONE;
        if (byName && paths.stream().anyMatch(path -> path.size() > 1)) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "Cannot %s, as a nested field needs column mapping for that. First run ALTER TABLE %s SET TBLPROPERTIES ('delta.columnMapping.mode' = 'name').",
                    change, table);
        }
        return byName;
    }

    private void stageRemoval(Metadata metadata, String change) {
        StructType earlier = table.schema();
        stage(metadata);
        new DependentRules(table, earlier).checkNamesResolve(change);
        StoredRules.refreshKeys(table);
    }

    /** Edits the SQL of the generated columns, and gives the definition with that of its CHECK constraints edited. */
    private Metadata withRules(Metadata metadata, UnaryOperator<String> edit) {
        for (StructField field : schema.stored().fields()) {
            new TableColumn(field)
                    .generatedAs()
                    .map(edit)
                    .ifPresent(sql -> schema.change(
                            List.of(field.name()),
                            old -> old.withMetadata(old.metadata().with(FieldKeys.GENERATION_EXPRESSION, sql))));
        }
        Map<String, String> properties = new LinkedHashMap<>(metadata.properties());
        properties.replaceAll((key, sql) -> StoredRules.isCheck(key) ? edit.apply(sql) : sql);
        return metadata.withProperties(properties);
    }

    /** @param replace from the rest of a listed path, after the changed one, to what is listed in its place */
    private static Metadata withStatisticsColumns(
            Metadata metadata, List<String> changed, Function<List<String>, Optional<List<String>>> replace) {
        return metadata.get(TableProperty.STATISTICS_COLUMNS)
                .map(listed -> listed.stream()
                        .flatMap(path -> startsWith(path, changed)
                                ? replace.apply(path.subList(changed.size(), path.size())).stream()
                                : Stream.of(path))
                        .map(Names::dotted)
                        .collect(Collectors.joining(",")))
                .map(text -> metadata.withProperty(TableProperty.STATISTICS_COLUMNS.key(), text))
                .orElse(metadata);
    }

    private static boolean startsWith(List<String> path, List<String> prefix) {
        return path.size() >= prefix.size()
                && Names.dotted(path.subList(0, prefix.size())).equalsIgnoreCase(Names.dotted(prefix));
    }

    /** The field as the history shows it. */
    private Object json(List<String> path) {
        StructField field = ColumnDeclarations.collapse(schema.field(path)).withName(Names.dotted(path));
        return JsonObject.of(SchemaJson.toJson(StructType.of(field)))
                .list("fields")
                .get(0);
    }

    private static @Nullable String position(Alteration.@Nullable Placement placement) {
        if (placement == null) {
            return null;
        }
        return placement.after() == null ? "FIRST" : "AFTER " + placement.after();
    }
}
