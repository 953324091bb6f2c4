package io.deltajdbc.plan.bind.query;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relation.SetOperation;
import io.deltajdbc.plan.bind.scope.Attribute;
import io.deltajdbc.plan.bind.scope.Attribute.Traits;
import io.deltajdbc.plan.bind.scope.BoundSource;
import io.deltajdbc.plan.bind.scope.Outputs;
import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.plan.bind.scope.Typing;
import io.deltajdbc.plan.coercion.CommonTypes;
import io.deltajdbc.plan.coercion.SwappedNames;
import io.deltajdbc.sql.tree.QueryBody;
import io.deltajdbc.types.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** UNION, INTERSECT and EXCEPT: the first input names the columns, and all inputs together settle their types. */
final class SetOperations {
    private final Typing typing;
    private final SetOperation.Kind kind;
    private final boolean all;

    SetOperations(Typing typing, QueryBody.SetOperation operation) {
        this.typing = typing;
        this.kind = SetOperation.Kind.valueOf(operation.kind().name());
        this.all = operation.all();
    }

    BoundSource combine(List<BoundSource> inputs) {
        List<DataType> types = commonTypes(inputs);
        List<List<Attribute>> shown =
                inputs.stream().map(input -> input.scope().shown()).toList();
        shown.forEach(input -> warnOfSwaps(input, shown.get(0)));
        List<Attribute> outputs = new ArrayList<>();
        for (int index = 0; index < types.size(); index++) {
            int position = index;
            Attribute first = shown.get(0).get(index);
            Column column = Column.fresh(first.name(), types.get(index));
            if (!all || kind != SetOperation.Kind.UNION) {
                Outputs.requireDistinguishable(column, kind.name());
            }
            boolean nullable = shown.stream()
                    .anyMatch(input -> input.get(position).traits().nullable());
            int charLength =
                    column.type().equals(first.column().type()) ? first.traits().charLength() : 0;
            outputs.add(
                    Attribute.of(column, new Traits(nullable, null, charLength)).under(first.qualifier()));
        }
        List<Relation> relations = inputs.stream()
                .map(input -> Outputs.cast(Outputs.exact(input).relation(), types, typing))
                .toList();
        return new BoundSource(
                new SetOperation(
                        kind,
                        all,
                        relations,
                        outputs.stream().map(Attribute::column).toList()),
                new Scope(outputs));
    }

    List<DataType> commonTypes(List<BoundSource> inputs) {
        List<DataType> types = new ArrayList<>(
                inputs.get(0).scope().columns().stream().map(Column::type).toList());
        for (int part = 1; part < inputs.size(); part++) {
            List<Column> columns = inputs.get(part).scope().columns();
            if (columns.size() != types.size()) {
                throw ErrorCode.COLUMN_COUNT_MISMATCH.exception(
                        "The first query of the %s has %d columns, but query %d has %d. Give each the same number.",
                        kind, types.size(), part + 1, columns.size());
            }
            for (int index = 0; index < types.size(); index++) {
                types.set(index, widen(types.get(index), columns.get(index), index, part));
            }
        }
        return types;
    }

    private void warnOfSwaps(List<Attribute> input, List<Attribute> first) {
        SwappedNames.check(
                input.stream().map(Attribute::name).toList(),
                first.stream().map(Attribute::name).toList(),
                kind.name(),
                "List the columns in the same order in each query.");
        for (int index = 0; index < first.size(); index++) {
            SwappedNames.checkFields(
                    input.get(index).column().type(), first.get(index).column().type(), kind.name());
        }
    }

    /** Spark's UNION matches the fields of such types by position, and the first input names them. */
    private static boolean differOnlyInNames(DataType left, DataType right) {
        if (left.kind() != right.kind() || !left.kind().isNested()) {
            return left.equals(right);
        }
        List<DataType> inner = left.children();
        List<DataType> others = right.children();
        return inner.size() == others.size()
                && IntStream.range(0, inner.size())
                        .allMatch(index -> differOnlyInNames(inner.get(index), others.get(index)));
    }

    private DataType widen(DataType soFar, Column column, int index, int part) {
        return CommonTypes.find(soFar, column.type())
                .or(() -> Optional.of(soFar)
                        .filter(type -> kind == SetOperation.Kind.UNION && differOnlyInNames(type, column.type())))
                .orElseThrow(() -> ErrorCode.TYPE_MISMATCH.exception(
                        "Column %d of the %s is %s, but query %d gives %s (`%s`). Cast one of them.",
                        index + 1, kind, soFar, part + 1, column.type(), column.name()));
    }
}
