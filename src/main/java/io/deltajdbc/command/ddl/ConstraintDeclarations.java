package io.deltajdbc.command.ddl;

import io.deltajdbc.command.StatementContext;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.sql.tree.TableConstraint;
import io.deltajdbc.sql.tree.TableConstraint.Kind;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.TypeKind;
import io.deltajdbc.write.key.Key;
import io.deltajdbc.write.key.KeyColumns;
import io.deltajdbc.write.key.TableKeys;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Puts the constraints that a statement declares into a table's definition. It looks at no rows. */
final class ConstraintDeclarations {
    private final StatementContext context;
    private final List<String> tableName;

    /** @param tableName the schema and the name, or {@code delta} and the path */
    ConstraintDeclarations(StatementContext context, List<String> tableName) {
        this.context = context;
        this.tableName = tableName;
    }

    Metadata addAll(Metadata table, List<TableConstraint> constraints) {
        Metadata changed = table;
        // A foreign key may refer to the table's own primary key, and a name that is made up must leave the given ones
        // free.
        Comparator<TableConstraint> order = Comparator.comparing(
                        (TableConstraint each) -> each instanceof TableConstraint.Key key && key.references() != null)
                .thenComparing(each -> each.name() == null);
        for (TableConstraint constraint : constraints.stream().sorted(order).toList()) {
            changed = add(changed, constraint, nameOf(changed, constraint));
        }
        return changed;
    }

    Metadata add(Metadata table, TableConstraint constraint, String name) {
        if (isTaken(table, name)) {
            throw ErrorCode.ALREADY_EXISTS.exception(
                    "The table already has a constraint or an index %s. Drop it first, or choose another name.",
                    Names.quote(name));
        }
        if (constraint instanceof TableConstraint.Check check) {
            return table.withProperty(TableProperty.CONSTRAINT_PREFIX + Names.fold(name), storedText(check));
        }
        Key key = key(table, (TableConstraint.Key) constraint, name);
        warnOfLimits(key);
        Metadata changed = TableKeys.of(table).without(name).with(key).storeIn(table);
        return key.kind() == Kind.PRIMARY_KEY ? TableKeys.withPrimaryKeyNotNull(changed) : changed;
    }

    /** The name that it was given, or else a free one as PostgreSQL would choose it. */
    String nameOf(Metadata table, TableConstraint constraint) {
        if (constraint.name() != null) {
            return constraint.name();
        }
        String last = tableName.get(tableName.size() - 1);
        String suffix = constraint instanceof TableConstraint.Key key ? suffix(key) : "check";
        String stem = Names.fold(last.substring(last.lastIndexOf('/') + 1) + '_' + suffix)
                .replaceAll("[^\\p{L}\\p{N}]", "_");
        String name = stem;
        for (int number = 1; isTaken(table, name); number++) {
            name = stem + number;
        }
        return name;
    }

    boolean isTaken(Metadata table, String name) {
        return StoredRules.constraintKey(table, name).isPresent()
                || (TableKeys.of(table).find(name).isPresent()
                        && ForeignKeys.resolve(context, tableName, table)
                                .find(name)
                                .isPresent());
    }

    /** Under Delta's rules a condition that is NULL fails. */
    static String storedText(TableConstraint.Check check) {
        return check.acceptsNull()
                ? "(" + check.condition().text() + ") IS NOT FALSE"
                : check.condition().text();
    }

    private static String suffix(TableConstraint.Key key) {
        String columns = String.join("_", key.columns());
        return switch (key.kind()) {
            case PRIMARY_KEY -> "pkey";
            case UNIQUE -> columns + "_key";
            case FOREIGN_KEY -> columns + "_fkey";
            case INDEX -> columns + "_idx";
        };
    }

    private Key key(Metadata table, TableConstraint.Key declared, String name) {
        KeyColumns columns = KeyColumns.of(table, declared.columns());
        Optional<Key> primary = TableKeys.of(table).primary();
        if (declared.kind() == Kind.PRIMARY_KEY && primary.isPresent()) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "A table has only one primary key, and this one has %s %s. Drop that, or declare the other UNIQUE.",
                    Names.quote(primary.get().name()), primary.get().columns());
        }
        for (String column : declared.kind().isUnique() ? columns.names() : List.<String>of()) {
            DataType type = table.schema().find(column).orElseThrow().type();
            if (type.kind().isNested() || type.kind() == TypeKind.VARIANT || type.kind() == TypeKind.VOID) {
                throw ErrorCode.NOT_SUPPORTED.exception(
                        "The column %s is of the type %s, which cannot be part of a key. Put the key on a generated column of a simple type.",
                        Names.quote(column), type);
            }
        }
        TableConstraint.References references = declared.references();
        return new Key(
                name,
                declared.kind(),
                columns,
                declared.traits(),
                references == null ? null : parent(table, columns, references));
    }

    private Key.Parent parent(Metadata child, KeyColumns columns, TableConstraint.References references) {
        ObjectName written = references.table();
        List<String> name = written.path().isPresent()
                ? written.parts()
                : context.state().qualify(written).folded().parts();
        boolean isSelf = Names.dotted(name).equalsIgnoreCase(Names.dotted(tableName));
        Metadata table =
                isSelf ? child : context.snapshot(context.table(written)).metadata();
        KeyColumns referenced = references.columns().isEmpty()
                ? TableKeys.of(table)
                        .primary()
                        .map(Key::columns)
                        .orElseThrow(() -> ErrorCode.INVALID_STATEMENT.exception(
                                "%s has no primary key to refer to. Name its columns after REFERENCES.", written))
                : KeyColumns.of(table, references.columns());
        if (referenced.names().size() != columns.names().size()) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "The foreign key %s cannot refer to %s %s, which is another number of columns.",
                    columns, written, referenced);
        }
        return new Key.Parent(
                isSelf ? null : table.id(), name, referenced, references.onUpdate(), references.onDelete());
    }

    private static void warnOfLimits(Key key) {
        String name = Names.quote(key.name());
        if (key.kind() == Kind.INDEX) {
            Warnings.raise(
                    "The index %s is recorded, but nothing is built. To find rows faster, cluster the table by its columns with CLUSTER BY.",
                    name);
        } else if (key.kind() == Kind.FOREIGN_KEY && key.traits().enforced()) {
            Warnings.raise(
                    "The foreign key %s is recorded, but not enforced: no row is checked, and ON DELETE and ON UPDATE do nothing. Declare it NOT ENFORCED to say so.",
                    name);
        } else if (key.isEnforced() && key.traits().deferral() == TableConstraint.Deferral.INITIALLY_DEFERRED) {
            Warnings.raise(
                    "The key %s is checked at the end of each statement, although it is INITIALLY DEFERRED.", name);
        }
    }
}
