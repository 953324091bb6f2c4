package io.deltajdbc.sql.tree;

import io.deltajdbc.types.PrimitiveType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that changes a table's rows. */
public sealed interface Change extends Statement {
    ObjectName table();

    default @Nullable String alias() {
        return null;
    }

    /** The WITH clause before the statement. An INSERT's is moved into its query. */
    default List<Query.Cte> with() {
        return List.of();
    }

    /**
     * @param replaceWhere comes with {@code overwrite}
     */
    record Insert(
            ObjectName table,
            boolean overwrite,
            List<PartitionValue> partition,
            List<String> columns,
            Matching matching,
            boolean schemaEvolution,
            @Nullable SqlText<Term> replaceWhere,
            Query query)
            implements Change {
        /** How the query's columns find the table's. */
        public enum Matching {
            POSITION,
            NAME,
            /** The fields of structs also go by name, at every depth. */
            NAME_RECURSIVE
        }

        /** The WITH clause before the statement, which stands around its query. */
        public List<Query.Cte> outerWith() {
            return query.body() instanceof Query ? query.with() : List.of();
        }

        public boolean byName() {
            return matching != Matching.POSITION;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.insert(this);
        }
    }

    /**
     * INSERT ... ON CONFLICT. It names a key by its columns or as a constraint, or else means all the table's keys.
     *
     * @param update null for DO NOTHING
     */
    record Upsert(
            Insert insert,
            @Nullable String alias,
            List<String> columns,
            @Nullable String constraint,
            @Nullable MergeClause update)
            implements Change {
        @Override
        public ObjectName table() {
            return insert.table();
        }

        @Override
        public List<Query.Cte> with() {
            return insert.outerWith();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.upsert(this);
        }
    }

    record Update(
            List<Query.Cte> with,
            ObjectName table,
            @Nullable String alias,
            List<SetItem> assignments,
            @Nullable SqlText<Term> where)
            implements Change {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.update(this);
        }

        /** This statement with a FROM clause. */
        public Merge from(Source source) {
            MergeClause update = new MergeClause(null, MergeClause.Action.UPDATE, assignments, List.of());
            return new Merge(
                    Merge.Syntax.UPDATE_FROM,
                    with,
                    table,
                    alias,
                    false,
                    source,
                    orTrue(where),
                    List.of(update),
                    List.of(),
                    List.of());
        }
    }

    record Delete(
            List<Query.Cte> with,
            ObjectName table,
            @Nullable String alias,
            @Nullable SqlText<Term> where) implements Change {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.delete(this);
        }

        /** This statement with a USING clause. */
        public Merge using(Source source) {
            MergeClause delete = new MergeClause(null, MergeClause.Action.DELETE, List.of(), List.of());
            return new Merge(
                    Merge.Syntax.DELETE_USING,
                    with,
                    table,
                    alias,
                    false,
                    source,
                    orTrue(where),
                    List.of(delete),
                    List.of(),
                    List.of());
        }
    }

    record Truncate(ObjectName table, boolean restartsIdentity) implements Change {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.truncate(this);
        }
    }

    /** UPDATE ... FROM and DELETE ... USING arrive as the MERGE that does the same. */
    record Merge(
            Syntax syntax,
            List<Query.Cte> with,
            ObjectName table,
            @Nullable String alias,
            boolean schemaEvolution,
            Source source,
            SqlText<Term> on,
            List<MergeClause> matched,
            List<MergeClause> notMatched,
            List<MergeClause> notMatchedBySource)
            implements Change {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.merge(this);
        }

        /** How the statement was written. */
        public enum Syntax {
            MERGE,
            UPDATE_FROM,
            DELETE_USING;

            @Override
            public String toString() {
                return name().replace("_", " ... ");
            }
        }
    }

    /** An item of PARTITION (...); a dynamic one has no value. */
    record PartitionValue(String column, @Nullable Term value) {}

    /** {@code SET (a, b) = ...} arrives as an item for each target. */
    record SetItem(Term.Name target, Term value) {}

    /** An INSERT's columns and values are paired up as assignments; those without a column list are positional. */
    record MergeClause(
            @Nullable SqlText<Term> condition, Action action, List<SetItem> assignments, List<Term> positional) {
        public enum Action {
            UPDATE,
            UPDATE_ALL,
            DELETE,
            INSERT,
            INSERT_ALL
        }
    }

    <R> R accept(Visitor<R> visitor);

    @Override
    default <R> R accept(Statement.Visitor<R> visitor) {
        return visitor.change(this);
    }

    interface Visitor<R> {
        R insert(Insert statement);

        R upsert(Upsert statement);

        R update(Update statement);

        R delete(Delete statement);

        R truncate(Truncate statement);

        R merge(Merge statement);
    }

    private static SqlText<Term> orTrue(@Nullable SqlText<Term> where) {
        return where == null ? new SqlText<>(new Term.Literal(true, PrimitiveType.BOOLEAN), "true") : where;
    }
}
