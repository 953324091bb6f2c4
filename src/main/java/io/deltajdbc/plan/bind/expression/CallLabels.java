package io.deltajdbc.plan.bind.expression;

import io.deltajdbc.plan.function.FunctionKind;
import io.deltajdbc.plan.function.builtin.BuiltInFunctions;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.sql.tree.Window;
import io.deltajdbc.types.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The part of a column's label that names, calls and windows make. */
final class CallLabels {
    private static final String LAMBDA_PARAMETER = "namedlambdavariable()";
    private static final Set<String> UPPER_CASE = Set.of(
            "acos",
            "asin",
            "atan",
            "atan2",
            "cbrt",
            "ceil",
            "cos",
            "cosh",
            "cot",
            "degrees",
            "dense_rank",
            "e",
            "exp",
            "floor",
            "log",
            "log10",
            "log1p",
            "log2",
            "percent_rank",
            "pi",
            "power",
            "radians",
            "rank",
            "rlike",
            "signum",
            "sin",
            "sinh",
            "sqrt",
            "tan",
            "tanh");

    /** What Spark shows for each argument that may be left out, by position. */
    private static final Map<String, List<String>> DEFAULTS = Map.ofEntries(
            Map.entry("round", List.of("", "0")),
            Map.entry("bround", List.of("", "0")),
            Map.entry("substr", List.of("", "", "2147483647")),
            Map.entry("substring", List.of("", "", "2147483647")),
            Map.entry("split", List.of("", "", "-1")),
            Map.entry("lag", List.of("", "1", "NULL")),
            Map.entry("lead", List.of("", "1", "NULL")),
            Map.entry("lpad", List.of("", "", " ")),
            Map.entry("rpad", List.of("", "", " ")),
            Map.entry("locate", List.of("", "", "1")),
            Map.entry("position", List.of("", "", "1")),
            Map.entry("regexp_extract", List.of("", "", "1")),
            Map.entry("regexp_replace", List.of("", "", "", "1")),
            Map.entry("regexp_extract_all", List.of("", "", "1")),
            Map.entry("regexp_instr", List.of("", "", "0")),
            Map.entry("replace", List.of("", "", "")),
            Map.entry("percentile", List.of("", "", "1")),
            Map.entry("percentile_approx", List.of("", "", "10000")),
            Map.entry("approx_percentile", List.of("", "", "10000")),
            Map.entry("months_between", List.of("", "", "true")),
            Map.entry("from_unixtime", List.of("", "yyyy-MM-dd HH:mm:ss")),
            Map.entry("sort_array", List.of("", "true")));

    /** The functions that Spark shows under another of their names. */
    private static final Map<String, String> SYNONYMS =
            Map.of("array_agg", "collect_list", "current_database", "current_schema");

    /** A cast that is written as a function shows only its operand. */
    private static final Set<String> CASTS = Set.of(
            "bigint",
            "binary",
            "boolean",
            "date",
            "decimal",
            "double",
            "float",
            "int",
            "smallint",
            "string",
            "timestamp",
            "tinyint");

    private final Labels label;
    private final Clause clause;
    private final List<String> parameters = new ArrayList<>();

    CallLabels(Labels label, Clause clause) {
        this.label = label;
        this.clause = clause;
    }

    /** A column goes without its qualifier. */
    String name(Term.Name name) {
        List<String> parts = new ArrayList<>(name.parts());
        if (parameters.contains(Names.fold(parts.get(0)))) {
            parts.set(0, LAMBDA_PARAMETER);
            return String.join(".", parts);
        }
        return clause.find(name)
                .map(match -> String.join(
                        ".", parts.subList(parts.size() - match.fields().size() - 1, parts.size())))
                .or(() -> TermBinder.functionOf(name).map(function -> function + "()"))
                .orElseGet(() -> String.join(".", parts));
    }

    void add(Term.Lambda lambda) {
        int before = parameters.size();
        lambda.parameters().forEach(parameter -> parameters.add(Names.fold(parameter)));
        label.add("lambdafunction(")
                .add(lambda.body())
                .add((", " + LAMBDA_PARAMETER).repeat(lambda.parameters().size()) + ")");
        parameters.subList(before, parameters.size()).clear();
    }

    void add(Term.Call call) {
        List<Term> arguments = call.arguments();
        if (arguments.size() == 2 && (call.name().equals("like") || call.name().equals("extract"))) {
            boolean like = call.name().equals("like");
            label.add(like ? "" : "extract(").add(arguments.get(0)).add(like ? " LIKE " : " FROM ");
            label.add(arguments.get(1)).add(like ? "" : ")");
        } else if (arguments.size() == 1 && CASTS.contains(call.name())) {
            label.add(arguments.get(0));
        } else if (arguments.size() == 1
                && (call.name().equals("isnull") || call.name().equals("isnotnull"))) {
            label.add("(").add(arguments.get(0)).add(call.name().equals("isnull") ? " IS NULL)" : " IS NOT NULL)");
        } else if (call.name().equals("from_json") || call.name().equals("to_json")) {
            label.add(call.name() + "(").add(arguments.get(0)).add(")");
        } else if (call.name().equals("if")) {
            label.add("(IF(").list(arguments).add("))");
        } else {
            ordinary(call);
        }
    }

    private void ordinary(Term.Call call) {
        List<Term> arguments = call.arguments();
        label.add(
                UPPER_CASE.contains(call.name())
                        ? call.name().toUpperCase(Locale.ROOT)
                        : SYNONYMS.getOrDefault(call.name(), call.name()));
        label.add(call.distinct() ? "(DISTINCT " : "(");
        if (call.name().equals("count")
                && !call.distinct()
                && arguments.size() == 1
                && arguments.get(0) instanceof Term.Star) {
            label.add("1");
        } else {
            label.list(arguments);
        }
        DEFAULTS.getOrDefault(call.name(), List.of()).stream()
                .skip(arguments.size())
                .forEach(value -> label.add(", " + value));
        label.add(")");
        if (!call.withinGroup().isEmpty()) {
            label.add(" WITHIN GROUP (ORDER BY ")
                    .each(
                            call.withinGroup(),
                            ", ",
                            item -> label.add(item.value()).add(item.ascending() ? "" : " DESC"))
                    .add(")");
        }
        Term filter = call.filter();
        if (filter != null) {
            label.add(" FILTER (WHERE ").add(filter).add(")");
        }
        Window window = call.window();
        Windows windows = clause.windows();
        if (window != null && windows != null) {
            window(call, windows.complete(window));
        }
    }

    private void window(Term.Call call, Window window) {
        label.add(" OVER (");
        if (!window.partition().isEmpty()) {
            label.add("PARTITION BY ").list(window.partition()).add(" ");
        }
        if (!window.order().isEmpty()) {
            label.add("ORDER BY ").order(window.order()).add(" ");
        }
        Window.Frame frame = window.frame();
        if (frame != null) {
            label.add(frame.unit() + " BETWEEN ");
            bound(frame.start());
            label.add(" AND ");
            bound(frame.end());
        } else if (window.order().isEmpty()) {
            label.add("ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING");
        } else {
            boolean ranks = BuiltInFunctions.kindOf(call.name())
                    .filter(FunctionKind.WINDOW::equals)
                    .isPresent();
            label.add((ranks ? "ROWS" : "RANGE") + " BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW");
        }
        label.add(")");
    }

    private void bound(Window.Bound bound) {
        Term offset = bound.offset();
        if (offset != null) {
            label.add(offset).add(" ");
        }
        label.add(bound.edge().name().replace('_', ' '));
    }
}
