package io.deltajdbc.plan.bind.scope;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Relation.With;
import io.deltajdbc.plan.Relations;
import io.deltajdbc.types.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The views that an outermost view reads. One that is read again and again becomes a CTE, as the plan would otherwise
 * double with each view that reads the one before it twice.
 */
public final class SharedViews {
    /** A copy of its own lets a reader skip the files and columns that only the others need. */
    private static final int MOST_COPIES = 2;

    private static final int MOST_RANDOM_COPIES = 256;

    private final Map<String, Integer> copies = new HashMap<>();
    private final Map<String, Supplier<BoundSource>> readers = new HashMap<>();
    private final List<With.Definition> definitions = new ArrayList<>();
    private boolean insideView;

    SharedViews() {}

    /** @param query binds the view's query anew */
    public BoundSource read(List<String> view, Supplier<BoundSource> query) {
        if (insideView) {
            return readInner(Names.dotted(view), query);
        }
        insideView = true;
        try {
            BoundSource rows = query.get();
            return definitions.isEmpty()
                    ? rows
                    : new BoundSource(new With(List.copyOf(definitions), rows.relation()), rows.scope());
        } finally {
            insideView = false;
            copies.clear();
            readers.clear();
            definitions.clear();
        }
    }

    private BoundSource readInner(String name, Supplier<BoundSource> query) {
        String key = Names.fold(name);
        Supplier<BoundSource> reader = readers.get(key);
        if (reader != null) {
            return reader.get();
        }
        int copy = copies.merge(key, 1, Integer::sum);
        if (copy > MOST_RANDOM_COPIES) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "The view %s has random values, and other views read it more than %d times. Store its rows in a table.",
                    name, MOST_RANDOM_COPIES);
        }
        BoundSource rows = query.get();
        if (copy <= MOST_COPIES || !Relations.isDeterministic(rows.relation())) {
            return rows;
        }
        BoundSource exact = Outputs.exact(rows);
        long number = With.Definition.nextNumber();
        definitions.add(new With.Definition(number, name, exact.relation(), false));
        reader = () -> CommonTables.reference(number, name, exact.scope().shown());
        readers.put(key, reader);
        return reader.get();
    }
}
