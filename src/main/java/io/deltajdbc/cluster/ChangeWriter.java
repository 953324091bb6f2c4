package io.deltajdbc.cluster;

import static io.deltajdbc.cluster.SparkSql.clause;
import static io.deltajdbc.cluster.SparkSql.join;
import static io.deltajdbc.cluster.SparkSql.list;

import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.coercion.ValueCasts;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Change.MergeClause;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.TargetTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes INSERT, UPDATE, DELETE and MERGE. */
final class ChangeWriter implements Change.Visitor<String> {
    private final TargetTable table;
    private final String target;
    private final @Nullable Relation batch;
    private final Inputs inputs;
    private final QueryWriter queries;
    private final TermWriter terms;

    private ChangeWriter(
            TargetTable table, String target, @Nullable Relation batch, Inputs inputs, QueryWriter queries) {
        this.batch = batch;
        this.table = table;
        this.target = target;
        this.inputs = inputs;
        this.queries = queries;
        this.terms = queries.terms();
    }

    /** @param batch the rows of parameters for an INSERT of one row of VALUES, if it is run as a batch */
    static String write(
            TargetTable table, Change change, @Nullable Relation batch, Inputs inputs, QueryWriter queries) {
        String target = inputs.target(table.snapshot());
        return queries.with(
                change.with(), inner -> change.accept(new ChangeWriter(table, target, batch, inputs, inner)));
    }

    @Override
    public String update(Change.Update update) {
        return "UPDATE " + aliased(update.alias()) + " SET " + list(update.assignments(), this::assignment)
                + clause("WHERE", update.where(), this::condition);
    }

    @Override
    public String delete(Change.Delete delete) {
        return "DELETE FROM " + aliased(delete.alias()) + clause("WHERE", delete.where(), this::condition);
    }

    @Override
    public String truncate(Change.Truncate truncate) {
        return "TRUNCATE TABLE " + target;
    }

    @Override
    public String upsert(Change.Upsert upsert) {
        throw SparkSql.refused("ON CONFLICT", "Write it as a MERGE");
    }

    @Override
    public String merge(Change.Merge merge) {
        if (merge.syntax() != Change.Merge.Syntax.MERGE) {
            throw SparkSql.refused(merge.syntax().toString(), "Write it as a MERGE");
        }
        return "MERGE INTO " + aliased(merge.alias()) + " USING "
                + queries.sources().asQuery(merge.source())
                + " ON " + condition(merge.on())
                + clauses("MATCHED", merge.matched())
                + clauses("NOT MATCHED", merge.notMatched())
                + clauses("NOT MATCHED BY SOURCE", merge.notMatchedBySource());
    }

    @Override
    public String insert(Change.Insert insert) {
        if (insert.matching() == Change.Insert.Matching.NAME_RECURSIVE
                && table.schema().children().stream().anyMatch(type -> type.contains(StructType.class::isInstance))) {
            throw SparkSql.refused("BY NAME RECURSIVE into a table with structs", "Use MERGE with INSERT *");
        }
        Query query = insert.query();
        if (insert.byName()
                || !(query.body() instanceof QueryBody.Values values)
                || !query.order().isEmpty()
                || query.limit() != null
                || query.offset() != null) {
            return into(insert, insert.columns()) + queries.query(query);
        }
        List<List<Term>> rows = values.rows();
        List<String> columns = givenColumns(insert);
        // A column that only ever says DEFAULT is left out, which Spark also takes for one that the table computes.
        List<Integer> given = IntStream.range(0, rows.get(0).size())
                .filter(index -> !rows.stream().allMatch(row -> row.get(index) instanceof Term.Default))
                .boxed()
                .toList();
        if (given.isEmpty()) {
            return into(insert, insert.columns()) + queries.query(query);
        }
        boolean whole = given.size() == rows.get(0).size();
        return into(
                        insert,
                        whole
                                ? insert.columns()
                                : given.stream().map(columns::get).toList())
                + queries.with(
                        query.with(),
                        inner -> rows.size() == 1
                                ? oneRow(rows.get(0), given, inner.terms()) + from(batch)
                                : severalRows(rows, given, columns, inner.terms()));
    }

    private String into(Change.Insert insert, List<String> columns) {
        return (insert.overwrite() && insert.replaceWhere() == null ? "INSERT OVERWRITE " : "INSERT INTO ") + target
                + (insert.partition().isEmpty() ? "" : " PARTITION (" + list(insert.partition(), this::partition) + ")")
                + SparkSql.columns(columns)
                + (insert.byName() ? " BY NAME" : "")
                + clause("REPLACE WHERE", insert.replaceWhere(), this::condition)
                + " ";
    }

    private String from(@Nullable Relation batch) {
        return clause("FROM", batch, rows -> inputs.upload(rows, Inputs::batchColumn));
    }

    /** As a SELECT, since Spark's VALUES takes only constants. */
    private static String oneRow(List<Term> row, List<Integer> given, TermWriter writer) {
        return "SELECT " + list(given, index -> writer.term(row.get(index)) + " AS col" + (index + 1));
    }

    /** Where a column has text or parameters, its values may share no type, so each is cast to the table's. */
    private String severalRows(List<List<Term>> rows, List<Integer> given, List<String> columns, TermWriter writer) {
        Map<Integer, DataType> casts = given.stream()
                .filter(index -> index < columns.size() && rows.stream().anyMatch(row -> isLoose(row.get(index))))
                .collect(Collectors.toMap(index -> index, index -> typeOf(columns.get(index))));
        return "VALUES "
                + list(rows, row -> "(" + list(given, index -> stored(row.get(index), casts.get(index), writer)) + ")");
    }

    private static boolean isLoose(Term value) {
        return value instanceof Term.Parameter
                || (value instanceof Term.Literal literal && literal.type() == PrimitiveType.STRING);
    }

    private static String stored(Term value, @Nullable DataType type, TermWriter writer) {
        return type == null || value instanceof Term.Default
                ? writer.term(value)
                : SparkSql.cast(writer.term(value), type);
    }

    /** The columns that the values are for. */
    private List<String> givenColumns(Change.Insert insert) {
        return !insert.columns().isEmpty()
                ? insert.columns()
                : table.schema().names().stream()
                        .filter(name -> insert.partition().stream()
                                .noneMatch(item ->
                                        item.value() != null && item.column().equalsIgnoreCase(name)))
                        .toList();
    }

    /** Spark's grammar has room only for a literal here. */
    private String partition(Change.PartitionValue item) {
        DataType type = typeOf(item.column());
        return Names.quote(item.column())
                + clause("=", item.value(), term -> {
                    Object value =
                            table.binder().constant(term, type, "PARTITION").value();
                    Object text = new ValueCasts(
                                    type,
                                    PrimitiveType.STRING,
                                    Expression.Cast.Mode.ANSI,
                                    table.settings().zone())
                            .apply(value);
                    return text == null || text.equals("") ? "NULL" : SparkSql.literal(text, PrimitiveType.STRING);
                });
    }

    private DataType typeOf(String column) {
        return table.schema().find(column).orElseThrow().type();
    }

    private String clauses(String kind, List<MergeClause> clauses) {
        return join(
                clauses,
                "",
                clause -> " WHEN " + kind + clause("AND", clause.condition(), this::condition) + " THEN "
                        + action(clause));
    }

    private String action(MergeClause clause) {
        List<Change.SetItem> items = clause.assignments();
        return switch (clause.action()) {
            case DELETE -> "DELETE";
            case UPDATE_ALL -> "UPDATE SET *";
            case UPDATE -> "UPDATE SET " + list(items, this::assignment);
            case INSERT_ALL -> "INSERT *";
            case INSERT ->
                clause.positional().isEmpty()
                        ? "INSERT (" + list(items, item -> terms.name(item.target())) + ") VALUES ("
                                + list(items, item -> terms.term(item.value())) + ")"
                        : "INSERT" + SparkSql.columns(table.schema().names()) + " VALUES ("
                                + terms.list(clause.positional()) + ")";
        };
    }

    private String aliased(@Nullable String alias) {
        return target + inputs.alias(table.qualifier(alias), List.of());
    }

    private String assignment(Change.SetItem item) {
        return terms.name(item.target()) + " = " + terms.term(item.value());
    }

    private String condition(SqlText<Term> condition) {
        return terms.term(condition.tree());
    }
}
