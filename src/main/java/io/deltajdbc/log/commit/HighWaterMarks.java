package io.deltajdbc.log.commit;

import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.Commit;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The rules for identity columns' high-water marks. A mark is part of the schema, yet a commit that only advances it
 * changes nothing that other writers depend on, unless they take values from the same mark.
 */
public final class HighWaterMarks {
    /** After these the marks alone do not show that the values handed out before are still free. */
    private static final Pattern RESTARTS =
            Pattern.compile("REPLACE|TRUNCATE|RESTORE|CLONE|CHANGE COLUMN|SYNC IDENTITY");

    private HighWaterMarks() {}

    /** The identity column of a schema that is stored under the same name as a field of another version. */
    public static Optional<StructField> find(StructType schema, StructField field) {
        return schema.fields().stream()
                .filter(candidate -> candidate.metadata().has(FieldKeys.IDENTITY_START))
                .filter(candidate -> storedName(candidate).equals(storedName(field)))
                .findFirst();
    }

    public static String storedName(StructField field) {
        return Names.fold(field.metadata().text(FieldKeys.PHYSICAL_NAME).orElse(field.name()));
    }

    public static boolean haveSameSequence(StructField first, StructField second) {
        return Stream.of(FieldKeys.IDENTITY_START, FieldKeys.IDENTITY_STEP)
                .allMatch(key ->
                        first.metadata().number(key).equals(second.metadata().number(key)));
    }

    /** Whether a schema has the column with the same sequence, and with a mark that has not moved back. */
    public static boolean continues(StructType schema, StructField earlier) {
        int direction =
                Long.signum(earlier.metadata().number(FieldKeys.IDENTITY_STEP).orElse(1L));
        return find(schema, earlier)
                .filter(later -> haveSameSequence(earlier, later))
                .filter(later -> mark(earlier).isEmpty()
                        || mark(later)
                                .filter(mark ->
                                        direction * mark.compareTo(mark(earlier).get()) >= 0)
                                .isPresent())
                .isPresent();
    }

    /** Whether a commit that has metadata may have started a sequence over, or brought in rows with any values. */
    public static boolean mayRestart(Commit commit) {
        Object parameters = commit.info().fields().get("operationParameters");
        return mayRestart(
                commit.info().text("operation").orElse(""), parameters instanceof Map<?, ?> map ? map : Map.of());
    }

    static boolean mayRestart(Operation operation) {
        return mayRestart(operation.name(), operation.parameters());
    }

    /** Whether a schema has the column with the same sequence and the same mark. */
    static boolean keeps(StructType schema, StructField column) {
        return find(schema, column)
                .filter(same -> haveSameSequence(column, same) && mark(same).equals(mark(column)))
                .isPresent();
    }

    /** Whether a later definition differs from the base, and only by marks that have advanced. */
    static boolean onlyAdvance(Metadata base, Metadata later) {
        List<StructField> moved = moved(base, later).toList();
        return !moved.isEmpty()
                && moved.stream().allMatch(column -> continues(later.schema(), column))
                && withoutMarks(base.schema()).equals(withoutMarks(later.schema()))
                && base.id().equals(later.id())
                && base.partitionColumns().equals(later.partitionColumns())
                && base.properties().equals(later.properties())
                && Objects.equals(base.description(), later.description());
    }

    /** The identity columns of the base that a later definition does not keep as they were. */
    static Stream<StructField> moved(Metadata base, Metadata later) {
        return base.schema().fields().stream()
                .filter(field -> field.metadata().has(FieldKeys.IDENTITY_START) && !keeps(later.schema(), field));
    }

    /** Gives a draft's definition the marks that have advanced since the version on which it was made. */
    static CommitDraft rebase(CommitDraft draft, Metadata base, Metadata latest) {
        if (base.equals(latest)) {
            return draft;
        }
        List<Action> actions = new ArrayList<>(draft.actions());
        actions.replaceAll(action -> action instanceof Metadata proposed ? rebase(proposed, base, latest) : action);
        return new CommitDraft(actions, draft.info());
    }

    private static Metadata rebase(Metadata proposed, Metadata base, Metadata latest) {
        return proposed.withSchema(proposed.schema()
                .mapFields(field -> find(latest.schema(), field)
                        .filter(advanced -> !keeps(base.schema(), advanced))
                        .flatMap(HighWaterMarks::mark)
                        .map(mark ->
                                field.withMetadata(field.metadata().with(FieldKeys.IDENTITY_HIGH_WATER_MARK, mark)))
                        .orElse(field)));
    }

    /** A commit of several statements lists their operations in a parameter. */
    private static boolean mayRestart(String operation, Map<?, ?> parameters) {
        return RESTARTS.matcher(operation + " " + parameters.get("operations")).find();
    }

    private static StructType withoutMarks(StructType schema) {
        return schema.mapFields(
                field -> field.withMetadata(field.metadata().without(FieldKeys.IDENTITY_HIGH_WATER_MARK)));
    }

    private static Optional<Long> mark(StructField field) {
        return field.metadata().number(FieldKeys.IDENTITY_HIGH_WATER_MARK);
    }
}
