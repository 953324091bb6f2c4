package io.deltajdbc.write.feed;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.schema.SchemaChange.Widening;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.context.TableCall;
import io.deltajdbc.plan.value.DateTimeText;
import io.deltajdbc.setting.ConnectionProperty;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.sql.tree.ObjectName;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Optional;

/** A call of {@code table_changes(table, from[, to])} or {@code table_changes_by_path(path, from[, to])}. */
public final class TableChanges {
    private static final String BY_NAME = "table_changes";
    private static final String BY_PATH = "table_changes_by_path";

    private final TableCall call;
    private final ZoneId zone;
    private final boolean mayPassLatest;

    public TableChanges(TableCall call, Settings settings) {
        this.call = call;
        this.zone = settings.zone();
        this.mayPassLatest = settings.isOn(ConnectionProperty.CHANGE_FEED_OUT_OF_RANGE);
        if (!call.named().isEmpty()
                || call.positional().size() < 2
                || call.positional().size() > 3) {
            throw ErrorCode.WRONG_ARGUMENT_COUNT.exception(
                    "%s (%s) takes a table, a first version or time, and perhaps a last one.",
                    call.name(), call.position());
        }
    }

    /** Both are included, and the last may lie in the future. */
    public record Versions(long first, long last) {}

    public static boolean isNamed(String function) {
        return function.equals(BY_NAME) || function.equals(BY_PATH);
    }

    public ObjectName table() {
        if (!(call.positional().get(0).value() instanceof String text)) {
            throw ErrorCode.TYPE_MISMATCH.exception(
                    "The first argument of %s (%s) must be a string that names the table.",
                    call.name(), call.position());
        }
        return call.name().equals(BY_PATH) ? ObjectName.ofPath(text) : Parser.objectName(text);
    }

    /** @param latest the {@link #table} as it is now */
    public Relation read(Snapshot latest) {
        ChangeFeed feed = new ChangeFeed(table().toString(), latest, Widening.REFUSED);
        return versions(latest)
                .map(versions -> feed.between(versions.first(), versions.last()))
                .orElseGet(feed::none);
    }

    /** Empty if the times lie between two commits, or if the start may lie after the latest one and does. */
    public Optional<Versions> versions(Snapshot latest) {
        Object from = bound(1);
        long first = isVersion(from)
                ? ((Number) from).longValue()
                : latest.log().firstVersionSince(time(from)).orElse(latest.version() + 1);
        if (first > latest.version() && mayPassLatest) {
            return Optional.empty();
        }
        if (first > latest.version() && !isVersion(from)) {
            throw afterLatest(from, latest);
        }
        if (call.positional().size() == 2) {
            return Optional.of(new Versions(first, latest.version()));
        }
        Object to = bound(2);
        if (isVersion(to)) {
            return Optional.of(new Versions(first, ((Number) to).longValue()));
        }
        if (!mayPassLatest && time(to).isAfter(latest.log().history(1).get(0).timestamp())) {
            throw afterLatest(to, latest);
        }
        long last = latest.log()
                .lastVersionUntil(time(to))
                .orElseThrow(() -> ErrorCode.VERSION_NOT_FOUND.exception(
                        "%s has no version at or before %s. DESCRIBE HISTORY shows the times.", table(), to));
        boolean betweenTwoCommits =
                !isVersion(from) && last == first - 1 && !time(from).isAfter(time(to));
        return betweenTwoCommits ? Optional.empty() : Optional.of(new Versions(first, last));
    }

    private Object bound(int position) {
        Object bound = call.positional().get(position).value();
        if (bound == null) {
            throw ErrorCode.TYPE_MISMATCH.exception(
                    "%s (%s) needs a version or a time, not NULL.", call.name(), call.position());
        }
        return bound;
    }

    private static boolean isVersion(Object bound) {
        return bound instanceof Integer || bound instanceof Long;
    }

    private Instant time(Object bound) {
        if (bound instanceof Instant instant) {
            return instant;
        }
        if (bound instanceof LocalDateTime local) {
            return local.atZone(zone).toInstant();
        }
        if (bound instanceof LocalDate date) {
            return date.atStartOfDay(zone).toInstant();
        }
        return Optional.ofNullable(bound instanceof String text ? text : null)
                .flatMap(text -> DateTimeText.parseTimestamp(text, zone))
                .orElseThrow(() -> ErrorCode.TYPE_MISMATCH.exception(
                        "%s (%s) got %s, which is neither a version nor a time. Write a version as a number without"
                                + " quotes, and a time as '2024-01-31 10:00:00'.",
                        call.name(), call.position(), bound));
    }

    private DeltaException afterLatest(Object time, Snapshot latest) {
        return ErrorCode.INVALID_STATEMENT.exception(
                "%s is after the latest version of %s, which is %d. DESCRIBE HISTORY shows its time, and changeFeedOutOfRange allows a later one.",
                time, table(), latest.version());
    }
}
