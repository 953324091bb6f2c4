package io.deltajdbc.command.dml;

import io.deltajdbc.plan.bind.scope.Scope;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Change.MergeClause;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.FieldMatching;
import io.deltajdbc.write.SchemaEvolution;
import io.deltajdbc.write.TargetTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Schema evolution for MERGE: adds to the target the source's columns and fields that a clause assigns. */
final class MergeEvolution {
    private MergeEvolution() {}

    static void apply(TargetTable table, Change.Merge statement, Scope source) {
        StructType offered = new StructType(source.columns().stream()
                .map(column -> new StructField(column.name(), column.type()))
                .toList());
        List<MergeClause> clauses = Stream.concat(statement.matched().stream(), statement.notMatched().stream())
                .toList();
        boolean takesAll = clauses.stream()
                .map(MergeClause::action)
                .anyMatch(action -> action == MergeClause.Action.UPDATE_ALL || action == MergeClause.Action.INSERT_ALL);
        List<String> qualifier = fold(table.qualifier(statement.alias()));
        List<List<String>> assigned = clauses.stream()
                .flatMap(clause -> clause.assignments().stream())
                .map(item -> withoutQualifier(fold(item.target().parts()), qualifier))
                .toList();
        SchemaEvolution.apply(table, takesAll ? offered : select(offered, assigned), FieldMatching.NAME);
    }

    private static StructType select(StructType offered, List<List<String>> paths) {
        List<StructField> fields = new ArrayList<>();
        for (StructField field : offered.fields()) {
            List<List<String>> inside = paths.stream()
                    .filter(path -> path.get(0).equals(Names.fold(field.name())))
                    .map(path -> path.subList(1, path.size()))
                    .toList();
            if (inside.contains(List.<String>of())) {
                fields.add(field);
            } else if (!inside.isEmpty() && field.type() instanceof StructType struct) {
                fields.add(field.withType(select(struct, inside)));
            }
        }
        return new StructType(fields);
    }

    private static List<String> withoutQualifier(List<String> name, List<String> qualifier) {
        for (int length = Math.min(qualifier.size(), name.size() - 1); length > 0; length--) {
            if (name.subList(0, length).equals(qualifier.subList(qualifier.size() - length, qualifier.size()))) {
                return name.subList(length, name.size());
            }
        }
        return name;
    }

    private static List<String> fold(List<String> names) {
        return names.stream().map(Names::fold).toList();
    }
}
