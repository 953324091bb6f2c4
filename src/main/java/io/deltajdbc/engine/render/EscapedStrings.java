package io.deltajdbc.engine.render;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Assignment;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Expressions;
import io.deltajdbc.plan.Implementation;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.TypeKind;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries strings that are not UTF-8, which the executor cannot hold, from a scan to a file or to the user. Each becomes a
 * marker and its bytes in hexadecimal. That keeps equality and nothing else, so any other use of such a string fails.
 */
public final class EscapedStrings {
    public static final String REFUSAL =
            "A STRING with bytes that are not UTF-8 can be copied, shown and tested for equality,"
                    + " but not sorted, partitioned by or given to a function. CAST(... AS BINARY) gives its bytes."
                    + " To show one that comes late in a long result, add an ORDER BY of another column.";

    /** Random, so that no stored string holds it. */
    private static final String MARKER = UUID.randomUUID().toString();

    private static final Set<String> CARRYING_FUNCTIONS = Set.of("any_value", "coalesce", "count", "first", "last");

    /** It fails by decoding a bad byte, since a call of {@code error} may not stand in a window's order. */
    private static final Implementation CHECK =
            new Implementation.Template("CASE WHEN decode(unhex(CASE WHEN contains(CAST({0} AS VARCHAR), '" + MARKER
                    + "') THEN 'FF' ELSE '' END)) = '' THEN {0} END");

    private static final Implementation BYTES = new Implementation.Template(bytes("{0}"));

    private EscapedStrings() {}

    public static boolean areNeededAfter(DeltaException error) {
        return error.code() == ErrorCode.NOT_SUPPORTED && error.getMessage().equals(REFUSAL);
    }

    static String fromBytes(String bytes) {
        return "coalesce(try(decode(%1$s)), '%2$s' || hex(%1$s))".formatted(bytes, MARKER);
    }

    /** A CHAR column may have padded the digits. */
    static String bytes(String text) {
        return "CASE WHEN starts_with(%1$s, '%2$s') THEN unhex(rtrim(substr(%1$s, %3$s))) ELSE encode(%1$s) END"
                .formatted(text, MARKER, MARKER.length() + 1);
    }

    /** The rows, in which the chosen columns must not hold an escaped string. */
    public static Relation refusedIn(Relation rows, IntPredicate isChosen) {
        List<Column> columns = rows.columns();
        return new Relation.Project(
                rows,
                IntStream.range(0, columns.size())
                        .mapToObj(index -> new Assignment(
                                Column.fresh(
                                        columns.get(index).name(),
                                        columns.get(index).type()),
                                isChosen.test(index) ? check(columns.get(index)) : columns.get(index)))
                        .toList());
    }

    /** The rows with U+FFFD for the bytes that are not UTF-8, as Spark shows them. */
    public static RowCursor shown(RowCursor rows) {
        return new RowCursor() {
            @Override
            public boolean next() {
                return rows.next();
            }

            @Override
            public @Nullable Object get(int column) {
                return show(rows.get(column));
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    private static @Nullable Object show(@Nullable Object value) {
        if (value instanceof String text && text.startsWith(MARKER)) {
            return new String(
                    HexFormat.of().parseHex(text.substring(MARKER.length()).strip()), StandardCharsets.UTF_8);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(EscapedStrings::show).toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> shown = new LinkedHashMap<>();
            map.forEach((key, entry) -> shown.put(show(key), show(entry)));
            return shown;
        }
        return value;
    }

    /** The plan with a check before each use that an escaped string would mislead. */
    static Relation guard(Relation plan) {
        return Relations.rewrite(
                Relations.rewriteExpressions(plan, EscapedStrings::guardOperands),
                relation -> relation instanceof Relation.Sort
                        ? Relations.mapParts(relation, input -> input, EscapedStrings::check)
                        : relation);
    }

    private static Expression guardOperands(Expression node) {
        if (node instanceof Expression.Cast cast
                && cast.value().type().kind() == TypeKind.STRING
                && cast.type() == PrimitiveType.BINARY) {
            return new Expression.Call("string bytes", BYTES, List.of(cast.value()), cast.type(), true);
        }
        return onlyCarries(node) ? node : Expressions.mapChildren(node, EscapedStrings::check);
    }

    private static boolean onlyCarries(Expression node) {
        if (node instanceof Expression.Comparison comparison) {
            return switch (comparison.operator()) {
                case EQUAL, NOT_EQUAL, NULL_SAFE_EQUAL -> true;
                case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> false;
            };
        }
        if (node instanceof Expression.Call call) {
            return call.implementation().equals(CHECK) || CARRYING_FUNCTIONS.contains(call.name());
        }
        if (node instanceof Expression.AggregateCall call) {
            return call.function().equals("grouping")
                    || (CARRYING_FUNCTIONS.contains(call.function())
                            && call.order().isEmpty());
        }
        return !(node instanceof Expression.Cast
                || node instanceof Expression.WindowCall
                || node instanceof Expression.Fail);
    }

    private static Expression check(Expression value) {
        return value instanceof Expression.Literal || value instanceof Expression.Lambda || !hasStrings(value.type())
                ? value
                : new Expression.Call("check UTF-8", CHECK, List.of(value), value.type(), true);
    }

    static boolean hasStrings(DataType type) {
        return type.contains(part -> part.kind() == TypeKind.STRING);
    }
}
