package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.sql.tree.Term;
import java.util.List;
import java.util.stream.Collectors;

/** Builds the error messages for names that cannot be resolved. */
public final class UnknownNames {
    private static final int MOST_LISTED = 12;

    private UnknownNames() {}

    public static DeltaException column(Term.Name name, List<Scope> scopes) {
        String typed = String.join(".", name.parts());
        List<Attribute> attributes =
                scopes.stream().flatMap(scope -> scope.shown().stream()).toList();
        return ErrorCode.UNKNOWN_COLUMN.exception(
                "There is no column `%s` at %s.%s", typed, name.position(), advice(name.parts(), attributes));
    }

    /** A suggestion if a name is close, and otherwise the first of the names that there are. */
    public static String advice(String typed, List<String> known) {
        String suggestion = Suggestions.didYouMean(typed, known);
        return suggestion.isEmpty() ? choices(known) : suggestion;
    }

    private static String advice(List<String> parts, List<Attribute> attributes) {
        String last = parts.get(parts.size() - 1);
        if (parts.size() == 1) {
            return advice(last, attributes.stream().map(Attribute::name).toList());
        }
        List<Attribute> sameTable = attributes.stream()
                .filter(attribute -> attribute.isUnder(parts.subList(0, parts.size() - 1)))
                .toList();
        List<Attribute> candidates = sameTable.isEmpty() ? attributes : sameTable;
        return Suggestions.closest(
                        last, candidates.stream().map(Attribute::name).toList())
                .flatMap(closest -> candidates.stream()
                        .filter(attribute -> attribute.name().equals(closest))
                        .findFirst())
                .map(attribute -> " Did you mean `" + attribute.fullName() + "`?")
                .orElseGet(() ->
                        choices(candidates.stream().map(Attribute::fullName).toList()));
    }

    private static String choices(List<String> known) {
        List<String> distinct = known.stream().distinct().toList();
        String end = distinct.size() > MOST_LISTED ? " and " + (distinct.size() - MOST_LISTED) + " more." : ".";
        return distinct.isEmpty()
                ? ""
                : distinct.stream().limit(MOST_LISTED).collect(Collectors.joining(", ", " The choices are ", end));
    }
}
