package io.deltajdbc.log.schema;

import io.deltajdbc.types.DataType;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.TypeKind;
import org.jspecify.annotations.Nullable;

/** Drops the parts of another writer's statistics that some writer is known to get wrong. The log does not say who wrote a file. */
final class ForeignBounds {
    private static final int MOST_DIGITS_STORED_AS_INTEGER = 18;

    private ForeignBounds() {}

    /**
     * The null count always goes: delta-rs takes a missing one for zero, and files that of a list's elements or a map's
     * values under a top-level column of the same name.
     */
    static Bounds reliablePart(Bounds written, DataType type) {
        Object minimum = written.minimum();
        Object maximum = written.maximum();
        // The bounds of wider decimals get clamped to 64 bits, lose their sign, or are compared as unsigned bytes.
        if (type instanceof DecimalType decimal && decimal.precision() > MOST_DIGITS_STORED_AS_INTEGER) {
            return Bounds.UNKNOWN;
        }
        if (type.kind() == TypeKind.STRING) {
            minimum = minimum == null ? null : reliablePrefix((String) minimum);
            maximum = maximum == null ? null : reliableMaximum((String) maximum);
        }
        return areReversed(minimum, maximum) ? Bounds.UNKNOWN : new Bounds(minimum, maximum, null);
    }

    private static String reliableMaximum(String bound) {
        String prefix = reliablePrefix(bound);
        return bound.startsWith(BoundText.HIGHEST, prefix.length()) ? bound : prefix;
    }

    /**
     * Writers on the JVM may order by UTF-16 units, which differs from the order of code points from the surrogates on.
     * They may also cut a pair of surrogates in two, which leaves a question mark.
     */
    private static String reliablePrefix(String bound) {
        for (int index = 0; index < bound.length(); index++) {
            if (bound.charAt(index) >= Character.MIN_SURROGATE) {
                return bound.substring(0, bound.startsWith("?", index - 1) ? index - 1 : index);
            }
        }
        return bound;
    }

    /** Shows that the writer ordered the values in another way, as when it takes signed numbers for unsigned ones. */
    @SuppressWarnings("unchecked") // Both bounds have the Java class of the column's type.
    private static boolean areReversed(@Nullable Object minimum, @Nullable Object maximum) {
        if (minimum instanceof String least && maximum instanceof String greatest && least.startsWith(greatest)) {
            return false;
        }
        return minimum != null && maximum != null && ((Comparable<Object>) minimum).compareTo(maximum) > 0;
    }
}
