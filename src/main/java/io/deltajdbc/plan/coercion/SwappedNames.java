package io.deltajdbc.plan.coercion;

import io.deltajdbc.error.Warnings;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns where values go by position, as in Spark, although their names say that they belong elsewhere. */
public final class SwappedNames {
    private SwappedNames() {}

    /** @param place what takes the values, such as "The UNION" */
    public static void check(List<String> given, List<String> targets, String place, String remedy) {
        if (given.equals(targets)) {
            return;
        }
        int count = Math.min(given.size(), targets.size());
        Set<String> lackingNamesake = new HashSet<>();
        for (int index = 0; index < count; index++) {
            if (!targets.get(index).equalsIgnoreCase(given.get(index))) {
                lackingNamesake.add(Names.fold(targets.get(index)));
            }
        }
        for (int index = 0; index < count; index++) {
            String name = given.get(index);
            if (!name.equalsIgnoreCase(targets.get(index)) && lackingNamesake.contains(Names.fold(name))) {
                Warnings.raise(
                        "%s matches by position, so %s goes into %s and not into %s. %s",
                        place, Names.quote(name), Names.quote(targets.get(index)), Names.quote(name), remedy);
                return;
            }
        }
    }

    /** The same for the fields of structs, at any depth. */
    public static void checkFields(DataType given, DataType target, String place) {
        if (given.kind() != target.kind() || !given.kind().isNested()) {
            return;
        }
        if (given instanceof StructType from && target instanceof StructType to) {
            check(from.names(), to.names(), place, "Put the struct's fields in the same order.");
        }
        List<DataType> inner = given.children();
        List<DataType> innerTargets = target.children();
        for (int index = 0; index < Math.min(inner.size(), innerTargets.size()); index++) {
            checkFields(inner.get(index), innerTargets.get(index), place);
        }
    }
}
