package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.Project;
import io.deltajdbc.plan.value.ValueOrder;
import io.deltajdbc.types.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns columns that are known by name into columns that are known by position. */
public final class Outputs {
    private Outputs() {}

    /** The same rows, from a plan that has one column of the right name for each that the scope shows. */
    public static BoundSource exact(BoundSource source) {
        List<Assignment> values = new ArrayList<>();
        List<Attribute> attributes = new ArrayList<>();
        Set<Column> taken = new HashSet<>();
        for (Attribute attribute : source.scope().shown()) {
            Column column = attribute.column();
            Assignment value = column.name().equals(attribute.name()) && taken.add(column)
                    ? Assignment.keep(column)
                    : Assignment.of(attribute.name(), column);
            values.add(value);
            attributes.add(attribute.with(value.column()));
        }
        return new BoundSource(project(source.relation(), values), new Scope(attributes));
    }

    /** The source with other names for all its columns, unless there are none. */
    public static BoundSource renamed(BoundSource source, List<String> names, String owner) {
        if (names.isEmpty()) {
            return source;
        }
        List<Attribute> shown = source.scope().shown();
        requireOneNameEach(names, shown.size(), owner);
        Scope scope = new Scope(IntStream.range(0, names.size())
                .mapToObj(index -> shown.get(index).named(names.get(index)))
                .toList());
        return exact(new BoundSource(source.relation(), scope));
    }

    public static void requireOneNameEach(List<String> names, int columns, String owner) {
        if (names.size() != columns) {
            throw ErrorCode.COLUMN_COUNT_MISMATCH.exception(
                    "%s has %d columns, but %d names are given for them: (%s). Give one name for each.",
                    owner, columns, names.size(), String.join(", ", names));
        }
    }

    /** The relation with each of its columns cast to a type. */
    public static Relation cast(Relation relation, List<DataType> types, Typing typing) {
        List<Column> columns = relation.columns();
        List<Assignment> values = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            Column column = columns.get(index);
            Expression value = typing.cast(column, types.get(index));
            values.add(column.equals(value) ? Assignment.keep(column) : Assignment.of(column.name(), value));
        }
        return project(relation, values);
    }

    /** Refuses the types whose values have no single form by which they could be told apart. */
    public static void requireDistinguishable(Column column, String operation) {
        if (!ValueOrder.isOrderable(column.type())) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "%s cannot compare `%s`, which is %s. Use map_entries for a MAP, or cast a VARIANT.",
                    operation, column.name(), column.type());
        }
    }

    public static void requireOrderable(Expression key, String clause) {
        if (!ValueOrder.isOrderable(key.type())) {
            throw ErrorCode.TYPE_MISMATCH.exception(
                    "%s cannot order values of type %s. Use a part of the value instead.", clause, key.type());
        }
    }

    private static Relation project(Relation input, List<Assignment> values) {
        boolean unchanged = values.stream().map(Assignment::column).toList().equals(input.columns());
        return unchanged ? input : new Project(input, values);
    }
}
