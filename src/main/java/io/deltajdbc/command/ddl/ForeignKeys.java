package io.deltajdbc.command.ddl;

import io.deltajdbc.catalog.Directory;
import io.deltajdbc.catalog.Member;
import io.deltajdbc.catalog.Schema;
import io.deltajdbc.command.StatementContext;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.write.key.Key;
import io.deltajdbc.write.key.TableKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the tables that foreign keys refer to, which may have been renamed or dropped since. */
public final class ForeignKeys {
    private ForeignKeys() {}

    /**
     * A table's keys, with the present names of the tables and columns that they refer to. A foreign key goes with those.
     *
     * @param name the table's schema and name
     */
    public static TableKeys resolve(StatementContext context, List<String> name, Metadata table) {
        List<Key> keys = new ArrayList<>();
        for (Key key : TableKeys.of(table).all()) {
            Key.Parent parent = key.parent();
            if (parent == null) {
                keys.add(key);
            } else {
                (parent.tableId() == null ? named(parent, name, table) : search(context, parent))
                        .map(key::withParent)
                        .ifPresent(keys::add);
            }
        }
        return new TableKeys(keys);
    }

    private static Optional<Key.Parent> search(StatementContext context, Key.Parent parent) {
        Optional<Key.Parent> found = at(context, parent, parent.table());
        if (found.isPresent()) {
            return found;
        }
        Directory directory = context.catalog().directory();
        for (Schema schema : directory.schemas()) {
            for (Member member : directory.members(schema)) {
                found = at(context, parent, member.name().parts());
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Key.Parent> at(StatementContext context, Key.Parent parent, List<String> name) {
        return definition(context, new ObjectName(name))
                .filter(table -> table.id().equals(parent.tableId()))
                .flatMap(table -> named(parent, name, table));
    }

    /** Empty unless the name is that of a table that can be read. */
    static Optional<Metadata> definition(StatementContext context, ObjectName name) {
        try {
            return Optional.of(context.snapshot(context.table(name)).metadata());
        } catch (DeltaException failure) {
            return switch (failure.code()) {
                case UNKNOWN_TABLE, UNKNOWN_OBJECT, WRONG_OBJECT, PATH_NOT_FOUND, DAMAGED_TABLE, NOT_SUPPORTED ->
                    Optional.empty();
                default -> throw failure;
            };
        }
    }

    private static Optional<Key.Parent> named(Key.Parent parent, List<String> name, Metadata table) {
        return parent.columns().referredToIn(table).map(columns -> parent.named(name, columns));
    }
}
