package io.deltajdbc.sql.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that changes a table's rows. */
public sealed interface Change extends Statement {
    ObjectName table();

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
            boolean byName,
            boolean schemaEvolution,
            @Nullable SqlText<Term> replaceWhere,
            Query query)
            implements Change {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.insert(this);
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
    }

    record Truncate(ObjectName table) implements Change {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.truncate(this);
        }
    }

    record Merge(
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
    }

    /** An item of PARTITION (...); a dynamic one has no value. */
    record PartitionValue(String column, @Nullable Term value) {}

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

        R update(Update statement);

        R delete(Delete statement);

        R truncate(Truncate statement);

        R merge(Merge statement);
    }
}
