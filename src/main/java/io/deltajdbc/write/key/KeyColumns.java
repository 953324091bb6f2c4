package io.deltajdbc.write.key;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Some of a table's columns. Their physical names find them again after any engine has renamed them. */
public record KeyColumns(List<String> names, List<String> physicalNames) {
    private static final String FORMER_NAMES = "deltaJdbc.formerNames";

    /** Refuses a name that the table lacks, or that is given twice. */
    public static KeyColumns of(Metadata table, List<String> names) {
        List<StructField> fields = new ArrayList<>();
        for (String name : names) {
            StructField field = table.schema()
                    .find(name)
                    .orElseThrow(() -> ErrorCode.UNKNOWN_COLUMN.exception(
                            "A key or an index names the column %s, which its table does not have.%s",
                            Names.quote(name),
                            Suggestions.didYouMean(name, table.schema().names())));
            if (fields.contains(field)) {
                throw ErrorCode.DUPLICATE_NAME.exception(
                        "A key or an index names the column %s twice.", Names.quote(name));
            }
            fields.add(field);
        }
        return of(fields, table.columnMapping());
    }

    /** The same columns as a definition names them, or empty if it lacks one. */
    public Optional<KeyColumns> in(Metadata table) {
        ColumnMapping mapping = table.columnMapping();
        List<StructField> fields = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            String name = names.get(index);
            String physicalName = physicalNames.get(index);
            table.schema().fields().stream()
                    .filter(field -> mapping != ColumnMapping.NONE
                            && mapping.physicalName(field).equals(physicalName))
                    .findFirst()
                    .or(() -> table.schema().find(name))
                    .ifPresent(fields::add);
        }
        return fields.size() == names.size() ? Optional.of(of(fields, mapping)) : Optional.empty();
    }

    /** Notes a column's earlier name, by which the foreign keys of other tables still know it. */
    public static StructField formerlyNamed(StructField field, String name) {
        return field.withMetadata(field.metadata().with(FORMER_NAMES, Names.append(formerNames(field), name)));
    }

    /** Like {@link #in}, for the columns that a foreign key refers to, which may have been renamed without its knowledge. */
    public Optional<KeyColumns> referredToIn(Metadata table) {
        KeyColumns current = this;
        for (StructField field : table.schema().fields()) {
            for (String former : formerNames(field)) {
                current = table.schema().find(former).isEmpty() ? current.renamed(former, field.name()) : current;
            }
        }
        return current.in(table);
    }

    KeyColumns renamed(String from, String to) {
        List<String> changed = names.stream()
                .map(name -> name.equalsIgnoreCase(from) ? to : name)
                .toList();
        return changed.equals(names) ? this : new KeyColumns(changed, changed);
    }

    private static List<String> formerNames(StructField field) {
        return field.metadata().entries().get(FORMER_NAMES) instanceof List<?> names
                ? names.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** Whether these are the named columns, in any order. */
    public boolean areNamed(Collection<String> others) {
        return folded(names).equals(folded(others));
    }

    @Override
    public String toString() {
        return names.stream().map(Names::quoteIfNeeded).collect(Collectors.joining(", ", "(", ")"));
    }

    static KeyColumns takeFrom(JsonObject json) {
        List<String> names = json.texts("columns");
        List<String> physicalNames = json.texts("physicalColumns");
        if (names.isEmpty()) {
            throw new IllegalArgumentException("it has no columns");
        }
        return new KeyColumns(names, physicalNames.size() == names.size() ? physicalNames : names);
    }

    JsonObject addTo(JsonObject json) {
        return json.with("columns", names).with("physicalColumns", physicalNames.equals(names) ? null : physicalNames);
    }

    private static KeyColumns of(List<StructField> fields, ColumnMapping mapping) {
        return new KeyColumns(
                fields.stream().map(StructField::name).toList(),
                fields.stream().map(mapping::physicalName).toList());
    }

    private static Set<String> folded(Collection<String> names) {
        return names.stream().map(Names::fold).collect(Collectors.toSet());
    }
}
