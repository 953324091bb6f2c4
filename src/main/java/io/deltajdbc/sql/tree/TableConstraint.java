package io.deltajdbc.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constraint or an index, as a statement declares it. One without a name is given one. */
public sealed interface TableConstraint {
    @Nullable
    String name();

    /** @param acceptsNull whether a condition that is NULL passes, as in standard SQL and unlike in Delta */
    record Check(@Nullable String name, SqlText<Term> condition, boolean acceptsNull) implements TableConstraint {}

    /** @param references a foreign key's */
    record Key(
            @Nullable String name,
            Kind kind,
            List<String> columns,
            Traits traits,
            @Nullable References references) implements TableConstraint {}

    enum Kind {
        PRIMARY_KEY,
        UNIQUE,
        FOREIGN_KEY,
        INDEX;

        public boolean isUnique() {
            return this == PRIMARY_KEY || this == UNIQUE;
        }

        @Override
        public String toString() {
            return name().replace('_', ' ');
        }
    }

    /** What may follow a key's columns. */
    record Traits(boolean enforced, boolean rely, Deferral deferral) {
        public static final Traits DEFAULT = new Traits(true, false, Deferral.NOT_DEFERRABLE);
    }

    enum Deferral {
        NOT_DEFERRABLE,
        INITIALLY_IMMEDIATE,
        INITIALLY_DEFERRED
    }

    /** @param columns none for the table's primary key */
    record References(ObjectName table, List<String> columns, Action onUpdate, Action onDelete) {}

    enum Action {
        NO_ACTION,
        RESTRICT,
        CASCADE,
        SET_NULL,
        SET_DEFAULT;

        @Override
        public String toString() {
            return name().replace('_', ' ');
        }
    }
}
