package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.schema.Schemas;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.bind.context.BoundQuery.Origin;
import io.deltajdbc.plan.bind.scope.Attribute.Traits;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns that an expression may name. */
public final class Scope {
    public static final Scope EMPTY = new Scope(List.of());

    private final List<Attribute> attributes = new ArrayList<>();
    private final Map<String, List<Attribute>> byName = new HashMap<>();
    private final Set<Column> members = new HashSet<>();

    /** A column, and the rest of the dotted name that found it. */
    public record Match(Attribute attribute, List<String> fields) {}

    public Scope(List<Attribute> attributes) {
        attributes.forEach(this::add);
    }

    /** Columns under their own names. Any tail of the qualifier, which may be empty, may come before a name. */
    public static Scope of(List<String> qualifier, List<Column> columns) {
        return new Scope(columns.stream()
                .map(column -> Attribute.of(column).under(qualifier))
                .toList());
    }

    /** A column for each field of a table's schema, from which CHAR columns get their way of comparing. */
    public static Scope ofTable(List<String> qualifier, List<Column> columns, StructType schema) {

        return new Scope(IntStream.range(0, schema.size())
                .mapToObj(index -> {
                    StructField field = schema.field(index);
                    Traits traits =
                            new Traits(field.nullable(), Origin.of(qualifier, field), Schemas.charLength(field));
                    return Attribute.of(columns.get(index), traits).under(qualifier);
                })
                .toList());
    }

    /** This scope's columns, then the other's. */
    public Scope plus(Scope other) {
        return new Scope(
                Stream.concat(attributes.stream(), other.attributes.stream()).toList());
    }

    /** What {@code *} stands for, each under its name in this scope. */
    public List<Column> columns() {
        return shown().stream()
                .map(attribute -> new Column(
                        attribute.column().id(),
                        attribute.name(),
                        attribute.column().type(),
                        attribute.traits().nullable()))
                .toList();
    }

    /** The column or nested field that is assigned to. */
    public FieldPath target(Term.Name name) {
        Match match = find(name).orElseThrow(() -> UnknownNames.column(name, List.of(this)));
        List<Integer> fields = new ArrayList<>();
        DataType type = match.attribute().column().type();
        for (String field : match.fields()) {
            if (!(type instanceof StructType struct)) {
                throw ErrorCode.TYPE_MISMATCH.exception(
                        "%s at %s names a field of a %s, but only the fields of a STRUCT can be named here.",
                        Names.dotted(name.parts()), name.position(), type);
            }
            int index = FieldAccess.index(struct, field);
            fields.add(index);
            type = struct.field(index).type();
        }
        return new FieldPath(match.attribute().column(), List.copyOf(fields));
    }

    /** Only for a scope that grows while a select list is bound. */
    public void add(Attribute attribute) {
        attributes.add(attribute);
        byName.computeIfAbsent(Names.fold(attribute.name()), name -> new ArrayList<>(1))
                .add(attribute);
        members.add(attribute.column());
    }

    public List<Attribute> attributes() {
        return attributes;
    }

    public List<Attribute> shown() {
        return attributes.stream().filter(Attribute::isShown).toList();
    }

    public boolean has(Column column) {
        return members.contains(column);
    }

    public boolean hasName(String name) {
        return byName.containsKey(Names.fold(name));
    }

    public Scope map(UnaryOperator<Attribute> change) {
        return new Scope(attributes.stream().map(change).toList());
    }

    /** As in Spark, the longest qualifier wins: {@code a.b} is a table's column before it is a column's field. */
    public Optional<Match> find(Term.Name name) {
        List<String> parts = name.parts();
        for (int at = parts.size() - 1; at >= 0; at--) {
            List<String> qualifier = parts.subList(0, at);
            List<Attribute> found = byName.getOrDefault(Names.fold(parts.get(at)), List.of()).stream()
                    .filter(attribute -> attribute.isUnder(qualifier))
                    .toList();
            if (!found.isEmpty()) {
                return Optional.of(new Match(only(found, name), parts.subList(at + 1, parts.size())));
            }
        }
        return Optional.empty();
    }

    private static Attribute only(List<Attribute> found, Term.Name name) {
        List<Attribute> shown = found.stream().filter(Attribute::isShown).toList();
        List<Attribute> rivals = shown.isEmpty() ? found : shown;
        Attribute first = rivals.get(0);
        if (rivals.stream().allMatch(rival -> rival.column().equals(first.column()))) {
            return first;
        }
        throw ErrorCode.AMBIGUOUS_NAME.exception(
                "The name `%s` at %s is ambiguous: it could be %s. Qualify it, or give the columns different aliases.",
                String.join(".", name.parts()),
                name.position(),
                rivals.stream().limit(5).map(Attribute::fullName).collect(Collectors.joining(" or ")));
    }
}
