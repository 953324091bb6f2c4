package io.deltajdbc.command.ddl;

import io.deltajdbc.catalog.Directory;
import io.deltajdbc.catalog.Member;
import io.deltajdbc.catalog.QualifiedName;
import io.deltajdbc.catalog.Table;
import io.deltajdbc.command.WriteContext;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.sql.tree.Definition.IfExists;
import io.deltajdbc.sql.tree.Definition.TableClauses;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.storage.Location;
import io.deltajdbc.write.TargetTable;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where a CREATE or REPLACE TABLE puts its table, under which name, and what is there already. */
final class TableDestination {
    static final String PATH_OPTION = "path";

    private final WriteContext context;
    private final IfExists ifExists;
    private final Table table;
    private final Member.@Nullable Table member;
    private final @Nullable Member seen;
    private final @Nullable Snapshot present;

    /**
     * @param member null for a table that is named by its path
     * @param seen what the name stands for now
     */
    private TableDestination(
            WriteContext context,
            IfExists ifExists,
            Table table,
            Member.@Nullable Table member,
            @Nullable Member seen) {
        this.context = context;
        this.ifExists = ifExists;
        this.table = table;
        this.member = member;
        this.seen = seen;
        this.present = context.work().find(table).orElse(null);
    }

    /** Empty if the statement is to do nothing, because of IF NOT EXISTS. */
    static Optional<TableDestination> of(
            WriteContext context, ObjectName name, IfExists ifExists, TableClauses clauses) {
        Optional<Location> location = Optional.ofNullable(clauses.location())
                .or(() -> clauses.options().entries().entrySet().stream()
                        .filter(option -> option.getKey().equalsIgnoreCase(PATH_OPTION))
                        .map(Map.Entry::getValue)
                        .findFirst())
                .map(context::locate);
        return name.path().isPresent()
                ? byPath(context, context.table(name), ifExists, location)
                : byName(context, context.state().qualify(name), ifExists, location);
    }

    private static Optional<TableDestination> byPath(
            WriteContext context, Table table, IfExists ifExists, Optional<Location> location) {
        checkSameLocation(table, location);
        TableDestination destination = new TableDestination(context, ifExists, table, null, null);
        if (destination.present == null && ifExists == IfExists.MUST_REPLACE) {
            throw ErrorCode.UNKNOWN_TABLE.exception(
                    "There is no table at %s to replace. Use CREATE OR REPLACE TABLE.", table.location());
        }
        if (destination.present != null && ifExists == IfExists.FAIL) {
            throw destination.occupied();
        }
        return destination.present != null && ifExists == IfExists.IGNORE ? Optional.empty() : Optional.of(destination);
    }

    private static Optional<TableDestination> byName(
            WriteContext context, QualifiedName name, IfExists ifExists, Optional<Location> location) {
        Directory directory = context.catalog().directory();
        Member seen = ifExists == IfExists.MUST_REPLACE
                ? directory.member(name)
                : directory.findMember(name).orElse(null);
        // A table that was written by its path into the warehouse is found there, yet may still be declared external.
        boolean isFree = seen == null
                || (seen instanceof Member.Managed managed && location.equals(Optional.of(managed.location())));
        Member.Table member;
        if (isFree) {
            member = location.isPresent()
                    ? new Member.External(directory.newName(name), location.get())
                    : directory.newManagedTable(name);
        } else if (ifExists == IfExists.IGNORE) {
            return Optional.empty();
        } else if (seen instanceof Member.Table old && ifExists != IfExists.FAIL) {
            member = old;
            checkSameLocation(context.table(old), location);
        } else {
            throw Definitions.alreadyExists(directory.member(name));
        }
        TableDestination destination = new TableDestination(context, ifExists, context.table(member), member, seen);
        if (seen == null && member instanceof Member.Managed && destination.present != null) {
            throw directory.findMember(name).isPresent()
                    ? ErrorCode.CONFLICT.exception("Another connection has just created %s.", name)
                    : ErrorCode.ALREADY_EXISTS.exception(
                            "Cannot create %s: %s still holds a dropped external table. Attach that with LOCATION, or remove the folder.",
                            name, member.location());
        }
        return Optional.of(destination);
    }

    Table table() {
        return table;
    }

    Optional<Snapshot> present() {
        return Optional.ofNullable(present);
    }

    boolean isManaged() {
        return member instanceof Member.Managed;
    }

    boolean replaces() {
        return ifExists == IfExists.REPLACE || ifExists == IfExists.MUST_REPLACE;
    }

    /** The statement's name in the history. */
    String operation() {
        return switch (ifExists) {
            case FAIL, IGNORE -> "CREATE TABLE";
            case REPLACE -> "CREATE OR REPLACE TABLE";
            case MUST_REPLACE -> "REPLACE TABLE";
        };
    }

    /**
     * Fills the table, commits, and gives it its name.
     *
     * @param first the definition that a new table begins with; one that is replaced keeps its own until it is filled
     */
    <T> T build(Metadata first, Function<TargetTable, T> fill) {
        return named(() -> present == null ? create(first, fill) : commit(fill));
    }

    /** The same for a table that another engine writes and commits, in a folder that it must find empty. */
    <T> T delegate(Supplier<T> write) {
        return named(() -> {
            if (present == null) {
                context.catalog().reserve(table.location());
                unreserve();
            } else {
                context.work().release(table.location());
            }
            return write.get();
        });
    }

    private <T> T named(Supplier<T> write) {
        if (present != null && !replaces()) {
            throw occupied();
        }
        T result = write.get();
        try {
            register();
        } catch (DeltaException failure) {
            if (!hasItsName()) {
                throw unnamed(failure);
            }
        }
        return result;
    }

    /** Never a conflict, which would have the statement write the table again. */
    private DeltaException unnamed(DeltaException failure) {
        return failure.code() == ErrorCode.CONFLICT && seen == null
                ? ErrorCode.ALREADY_EXISTS.exception(
                        failure,
                        "Another connection has just taken the name %s. This statement's table is at %s: attach it under another name with CREATE TABLE and LOCATION, or remove the folder.",
                        table,
                        table.location())
                : ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception(
                        failure,
                        "The table was written to %s, but may not have got its name. Attach it with CREATE TABLE and LOCATION. %s",
                        table.location(),
                        failure.getMessage());
    }

    /** Gives the table that is there its name. */
    void register() {
        if (member != null
                && !member.equals(seen)
                && !(member instanceof Member.Managed managed && managed.isNamedByItsFolder())) {
            context.catalog().put(member, seen);
        }
    }

    private boolean hasItsName() {
        try {
            return member != null
                    && context.catalog().directory().findMember(member.name()).equals(Optional.of(member));
        } catch (DeltaException unknown) {
            return false;
        }
    }

    private <T> T create(Metadata first, Function<TargetTable, T> fill) {
        Transaction transaction = Transaction.create(table.log(), first);
        context.work().adopt(table, transaction);
        context.catalog().reserve(table.location());
        try {
            return commit(fill);
        } catch (RuntimeException failure) {
            transaction.rollback();
            unreserve();
            throw failure;
        }
    }

    private <T> T commit(Function<TargetTable, T> fill) {
        T result = fill.apply(context.target(table));
        context.commit();
        return result;
    }

    private void unreserve() {
        try {
            context.catalog().unreserve(table.location());
        } catch (DeltaException e) {
            System.getLogger(TableDestination.class.getName())
                    .log(Level.DEBUG, "Left " + table.location() + " behind.", e);
        }
    }

    private DeltaException occupied() {
        return ErrorCode.ALREADY_EXISTS.exception(
                "There is already a table at %s. Use CREATE OR REPLACE TABLE to overwrite it, or CREATE TABLE name LOCATION '...' to give it a name.",
                table.location());
    }

    private static void checkSameLocation(Table table, Optional<Location> location) {
        if (location.isPresent() && !location.get().equals(table.location())) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "%s lies at %s, so its LOCATION cannot be %s.", table, table.location(), location.get());
        }
    }
}
