package io.deltajdbc.engine.render;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Column;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.StructType;
import java.util.ArrayDeque;
import java.util.Deque;

/** Refuses the nesting for which the executor's time doubles with each level. */
public final class NestingLimits {
    private static final int DEEPEST_LAMBDA = 16;
    private static final int DEEPEST_STORED_COLLECTION = 24;
    private static final String LAMBDA = "lambda ";

    private NestingLimits() {}

    /** For a column that is read from Parquet files, or written to be read later. */
    public static void checkStored(Column column) {
        if (collectionDepth(column.type()) > DEEPEST_STORED_COLLECTION) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "The column `%s` has arrays or maps more than %d deep within each other. Store it as JSON text or VARIANT.",
                    column.name(), DEEPEST_STORED_COLLECTION);
        }
    }

    private static int collectionDepth(DataType type) {
        if (type instanceof ArrayType array) {
            return 1 + collectionDepth(array.element());
        }
        if (type instanceof MapType map) {
            return 1 + Math.max(collectionDepth(map.key()), collectionDepth(map.value()));
        }
        return type instanceof StructType struct
                ? struct.fields().stream()
                        .mapToInt(field -> collectionDepth(field.type()))
                        .max()
                        .orElse(0)
                : 0;
    }

    /** Reads the executor's SQL, as lambdas come from casts, sort keys and templates too. A body ends at a comma or bracket. */
    static void checkLambdas(String sql) {
        if (!sql.contains(LAMBDA)) {
            return;
        }
        Deque<Integer> bodies = new ArrayDeque<>();
        int brackets = 0;
        boolean quoted = false;
        for (int index = 0; index < sql.length(); index++) {
            char next = sql.charAt(index);
            quoted ^= next == '\'';
            if (quoted) {
                continue;
            }
            if ((next == ',' || next == ')') && !bodies.isEmpty() && bodies.peek() == brackets) {
                bodies.pop();
            }
            if (next == '(' || next == '[') {
                brackets++;
            } else if (next == ')' || next == ']') {
                brackets--;
            } else if (sql.startsWith(LAMBDA, index)) {
                index = Math.max(index, sql.indexOf(':', index));
                bodies.push(brackets);
            }
            if (bodies.size() > DEEPEST_LAMBDA) {
                throw ErrorCode.OVER_LIMIT.exception(
                        "An expression has lambdas, or converts or orders arrays, more than %d deep within each other. Compute it in steps.",
                        DEEPEST_LAMBDA);
            }
        }
    }
}
