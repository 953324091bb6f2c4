package io.deltajdbc.sql.spark;

import io.deltajdbc.sql.token.Token;
import io.deltajdbc.sql.token.Tokens;
import io.deltajdbc.sql.tree.Position;
import io.deltajdbc.sql.tree.SortItem;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.sql.tree.Term.Comparison;
import io.deltajdbc.types.PrimitiveType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Operators and predicates, by precedence climbing. */
public final class TermParser {
    /** From the loosest to the tightest. */
    private enum Level {
        OR,
        AND,
        NOT,
        PREDICATE,
        COMPARISON,
        BIT_OR,
        BIT_XOR,
        BIT_AND,
        SHIFT,
        SUM,
        PRODUCT,
        SIGN;

        Level tighter() {
            return values()[ordinal() + 1];
        }
    }

    private static final Set<String> NEGATABLE = Set.of("BETWEEN", "IN", "LIKE", "ILIKE", "RLIKE", "REGEXP");

    private final Tokens tokens;
    private final QueryParser queries;
    private final OperandParser operands;

    TermParser(Tokens tokens, QueryParser queries) {
        this.tokens = tokens;
        this.queries = queries;
        this.operands = new OperandParser(tokens, this, queries);
    }

    public Term term() {
        return term(Level.OR);
    }

    /** A term without predicates or logic, for places where IN, FROM or AND belong to the surrounding syntax. */
    Term value() {
        return term(Level.COMPARISON);
    }

    /** A term, or the keyword DEFAULT on its own. */
    Term termOrDefault() {
        return orDefault(term());
    }

    /** Spark, too, takes the name for the keyword whether or not it is quoted. */
    public static Term orDefault(Term term) {
        boolean keyword = term instanceof Term.Name name
                && name.parts().size() == 1
                && name.parts().get(0).equalsIgnoreCase("default");
        return keyword ? new Term.Default() : term;
    }

    /** A term that may be followed by a name for it. */
    Term aliased() {
        return withAlias(term());
    }

    Term withAlias(Term term) {
        if (tokens.accept("AS")) {
            return new Term.Aliased(term, tokens.at("(") ? tokens.optionalNames() : List.of(tokens.name()));
        }
        return Keywords.atColumnAlias(tokens) ? new Term.Aliased(term, List.of(tokens.name())) : term;
    }

    Term.Name name() {
        Position position = tokens.position();
        return new Term.Name(tokens.dottedName(), position);
    }

    SortItem sortItem() {
        Term value = term();
        boolean ascending = tokens.accept("ASC") || !tokens.accept("DESC");
        boolean nullsFirst = tokens.accept("NULLS", "FIRST") || (!tokens.accept("NULLS", "LAST") && ascending);
        return new SortItem(value, ascending, nullsFirst);
    }

    private Term term(Level loosest) {
        return tokens.nesting.part(() -> {
            Term left = prefixed();
            for (Level level = nextLevel(); level != null && level.compareTo(loosest) >= 0; level = nextLevel()) {
                left = switch (level) {
                    case OR, AND -> junction(left, level);
                    case PREDICATE -> tokens.nesting.above(predicate(left));
                    case COMPARISON -> tokens.nesting.above(comparison(left));
                    default ->
                        tokens.nesting.above(new Term.Operator(operator(), List.of(left, term(level.tighter()))));
                };
            }
            return left;
        });
    }

    private Term prefixed() {
        if (tokens.acceptAny("NOT", "!")) {
            return tokens.nesting.above(new Term.Not(term(Level.NOT)));
        }
        boolean negativeNumber = tokens.at("-") && tokens.peek(1).kind() == Token.Kind.NUMBER;
        if (!negativeNumber && (tokens.at("-") || tokens.at("+") || tokens.at("~"))) {
            return tokens.nesting.above(new Term.Operator(tokens.take().value(), List.of(term(Level.SIGN))));
        }
        return operands.operand();
    }

    private @Nullable Level nextLevel() {
        return switch (tokens.peek().keyword()) {
            case "OR" -> Level.OR;
            case "AND" -> Level.AND;
            case "IS", "BETWEEN", "IN", "LIKE", "ILIKE", "RLIKE", "REGEXP" -> Level.PREDICATE;
            case "NOT" -> NEGATABLE.contains(tokens.peek(1).keyword()) ? Level.PREDICATE : null;
            case "=", "==", "<>", "!=", "<", "<=", ">=", "<=>", "!<", "!>" -> Level.COMPARISON;
            case ">" -> tokens.peek(1).is(">") ? Level.SHIFT : Level.COMPARISON;
            case "|" -> Level.BIT_OR;
            case "^" -> Level.BIT_XOR;
            case "&" -> Level.BIT_AND;
            case "<<" -> Level.SHIFT;
            case "+", "-", "||" -> Level.SUM;
            case "*", "/", "%", "DIV" -> Level.PRODUCT;
            default -> null;
        };
    }

    private String operator() {
        if (tokens.accept(">", ">")) {
            return tokens.accept(">") ? ">>>" : ">>";
        }
        return tokens.take().keyword().toLowerCase(Locale.ROOT);
    }

    /** A chain of AND or of OR is one node, however it is parenthesized, so that generated SQL stays shallow. */
    private Term junction(Term first, Level level) {
        List<Term> terms = new ArrayList<>();
        boolean merged = addFlattened(terms, first, level);
        while (tokens.accept(level.name())) {
            merged |= addFlattened(terms, term(level.tighter()), level);
        }
        Term junction = level == Level.OR ? new Term.Or(List.copyOf(terms)) : new Term.And(List.copyOf(terms));
        return merged ? junction : tokens.nesting.above(junction);
    }

    private static boolean addFlattened(List<Term> terms, Term term, Level level) {
        if (level == Level.OR && term instanceof Term.Or or) {
            return terms.addAll(or.terms());
        }
        if (level == Level.AND && term instanceof Term.And and) {
            return terms.addAll(and.terms());
        }
        terms.add(term);
        return false;
    }

    private Term comparison(Term left) {
        Comparison.Kind kind = switch (tokens.take().keyword()) {
            case "=", "==" -> Comparison.Kind.EQUAL;
            case "<>", "!=" -> Comparison.Kind.NOT_EQUAL;
            case "<" -> Comparison.Kind.LESS;
            case "<=", "!>" -> Comparison.Kind.LESS_OR_EQUAL;
            case ">" -> Comparison.Kind.GREATER;
            case ">=", "!<" -> Comparison.Kind.GREATER_OR_EQUAL;
            default -> Comparison.Kind.NULL_SAFE_EQUAL;
        };
        if (atQuantifier() && Keywords.startsQuery(tokens, 2)) {
            if (kind == Comparison.Kind.NULL_SAFE_EQUAL) {
                throw tokens.unsupported("<=> " + tokens.peek().keyword() + " (subquery)");
            }
            return new Term.Quantified(kind, tokens.take().is("ALL"), left, tokens.parenthesized(queries::query));
        }
        return new Comparison(kind, left, term(Level.BIT_OR));
    }

    private Term predicate(Term left) {
        if (tokens.accept("IS")) {
            return is(left);
        }
        boolean negated = tokens.accept("NOT");
        if (tokens.accept("BETWEEN")) {
            Term low = value();
            tokens.expect("AND");
            return negatedIf(negated, new Term.Between(left, low, value()));
        }
        return tokens.accept("IN") ? negatedIf(negated, in(left)) : like(left, negated);
    }

    private Term is(Term left) {
        boolean negated = tokens.accept("NOT");
        if (tokens.accept("DISTINCT", "FROM")) {
            return negatedIf(!negated, new Comparison(Comparison.Kind.NULL_SAFE_EQUAL, left, value()));
        }
        for (Term.Is.Kind kind : Term.Is.Kind.values()) {
            if (tokens.accept(kind.name())) {
                return negatedIf(negated, new Term.Is(left, kind));
            }
        }
        throw tokens.expected("NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM");
    }

    private Term in(Term left) {
        if (tokens.accept("(", ")")) {
            return new Term.Literal(false, PrimitiveType.BOOLEAN);
        }
        return tokens.parenthesized(() -> {
            if (Keywords.startsQuery(tokens, 0)) {
                return new Term.InSubquery(left, queries.query());
            }
            Term first = term();
            if (first instanceof Term.Subquery subquery && Keywords.atQueryTail(tokens)) {
                return new Term.InSubquery(left, queries.queryAfter(subquery.query()));
            }
            return new Term.InList(left, tokens.listFrom(first, this::term));
        });
    }

    private Term like(Term left, boolean negated) {
        Position position = tokens.position();
        Token keyword = tokens.take();
        String function = keyword.is("REGEXP") ? "rlike" : keyword.keyword().toLowerCase(Locale.ROOT);
        if (atQuantifier()) {
            boolean all = tokens.take().is("ALL");
            Supplier<Term> match = () -> negatedIf(negated, new Term.Call(function, List.of(left, term()), position));
            List<Term> matches = tokens.parenthesizedList(match);
            return all ? new Term.And(matches) : new Term.Or(matches);
        }
        List<Term> arguments = new ArrayList<>(List.of(left, value()));
        if (tokens.accept("{", "ESCAPE")) {
            arguments.add(Literals.string(tokens.string()));
            tokens.expect("}");
        } else if (tokens.at("ESCAPE") && tokens.peek(1).kind() == Token.Kind.STRING) {
            tokens.take();
            arguments.add(Literals.string(tokens.string()));
        }
        return negatedIf(negated, new Term.Call(function, List.copyOf(arguments), position));
    }

    private boolean atQuantifier() {
        return tokens.at("ALL", "(") || tokens.at("ANY", "(") || tokens.at("SOME", "(");
    }

    public static Term negatedIf(boolean negated, Term term) {
        return negated ? new Term.Not(term) : term;
    }
}
