package io.deltajdbc.write;

import io.deltajdbc.error.Warnings;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.key.TableKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The columns whose values a caller wants back for each row that its statement inserts. */
public sealed interface KeyRequest {
    static KeyRequest none() {
        return new Named(List.of());
    }

    /** Their positions in a table's schema. What the table lacks is left out, with a warning. */
    List<Integer> positionsIn(Metadata table);

    default StructType columnsOf(Metadata table) {
        return new StructType(
                positionsIn(table).stream().map(table.schema()::field).toList());
    }

    /** The identity columns, or else those of the primary key. */
    record Generated() implements KeyRequest {
        @Override
        public List<Integer> positionsIn(Metadata table) {
            StructType schema = table.schema();
            List<Integer> identities = IntStream.range(0, schema.size())
                    .filter(index -> IdentityColumn.isIdentity(schema.field(index)))
                    .boxed()
                    .toList();
            return identities.isEmpty()
                    ? TableKeys.of(table).primary().stream()
                            .flatMap(key -> key.columns().names().stream())
                            .map(schema::indexOf)
                            .toList()
                    : identities;
        }
    }

    /** @param names in any case, and perhaps in quotes */
    record Named(List<String> names) implements KeyRequest {
        @Override
        public List<Integer> positionsIn(Metadata table) {
            List<Integer> positions = new ArrayList<>();
            for (String name : names) {
                int exact = table.schema().indexOf(name);
                int position = exact >= 0 ? exact : table.schema().indexOf(name.replaceAll("^([\"`])(.*)\\1$", "$2"));
                if (position >= 0) {
                    positions.add(position);
                } else {
                    Warnings.raise(
                            "The table has no column %s, so the generated keys leave it out.", Names.quote(name));
                }
            }
            return positions;
        }
    }

    /** @param indexes counted from one */
    record Indexed(List<Integer> indexes) implements KeyRequest {
        @Override
        public List<Integer> positionsIn(Metadata table) {
            int width = table.schema().size();
            if (indexes.stream().allMatch(index -> index >= 1 && index <= width)) {
                return indexes.stream().map(index -> index - 1).toList();
            }
            Warnings.raise(
                    "The table's columns are numbered from 1 to %d, so the generated keys are those of RETURN_GENERATED_KEYS, not columns %s.",
                    width, indexes);
            return new Generated().positionsIn(table);
        }
    }
}
