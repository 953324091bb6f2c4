package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation.Reference;
import io.deltajdbc.types.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The CTEs that a query can read: those of one WITH clause, and behind them those of the enclosing ones. */
public final class CommonTables {

    private final @Nullable CommonTables enclosing;
    private final Map<String, Supplier<BoundSource>> readers = new HashMap<>();
    private final @Nullable String barrier;
    private final SharedViews views;

    private CommonTables(@Nullable CommonTables enclosing, @Nullable String barrier, SharedViews views) {
        this.views = views;
        this.enclosing = enclosing;
        this.barrier = barrier;
    }

    public static CommonTables none() {
        return new CommonTables(null, null, new SharedViews());
    }

    /** A view sees no CTE of the query that reads it. */
    public CommonTables insideView() {
        return new CommonTables(null, null, views);
    }

    public SharedViews views() {
        return views;
    }

    /** One use of a definition, with columns of its own. */
    public static BoundSource reference(long number, String name, List<Attribute> outputs) {
        List<Attribute> attributes = outputs.stream()
                .map(output -> output.with(
                                Column.fresh(output.name(), output.column().type()))
                        .under(List.of(name)))
                .toList();
        return new BoundSource(
                new Reference(
                        number, name, attributes.stream().map(Attribute::column).toList()),
                new Scope(attributes));
    }

    public CommonTables nested() {
        return new CommonTables(this, null, views);
    }

    /** These CTEs still hide tables of the same name, but reading one from the clause is an error. */
    public CommonTables outOfReach(String clause) {
        return new CommonTables(this, clause, new SharedViews());
    }

    public boolean defines(String name) {
        return readers.containsKey(Names.fold(name));
    }

    public void define(String name, Supplier<BoundSource> reader) {
        readers.put(Names.fold(name), reader);
    }

    public Optional<BoundSource> read(String name) {
        Supplier<BoundSource> reader = readers.get(Names.fold(name));
        if (reader != null) {
            return Optional.of(reader.get());
        }
        Optional<BoundSource> found = enclosing == null ? Optional.empty() : enclosing.read(name);
        if (found.isPresent() && barrier != null) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "%s cannot read the CTE `%s`. Write its query there instead.", barrier, name);
        }
        return found;
    }
}
