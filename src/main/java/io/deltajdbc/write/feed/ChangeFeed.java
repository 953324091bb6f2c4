package io.deltajdbc.write.feed;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.Commit;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.action.RemoveFile;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.log.schema.SchemaChange.Widening;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.write.Plans;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A table's changes: its columns, then {@code _change_type}, {@code _commit_version} and {@code _commit_timestamp}.
 *
 * @param name the table as the user named it
 * @param widening whether a range may span the widening of a type
 */
public record ChangeFeed(String name, Snapshot latest, Widening widening) {
    public ChangeFeed(String name, Snapshot latest) {
        this(name, latest, Widening.ALLOWED);
    }

    /** The changes of the versions from one to another, both included. The last may lie in the future. */
    public Relation between(long first, long last) {
        checkRange(first, last);
        long end = Math.min(last, latest.version());
        Metadata atStart = at(first).metadata();
        // Under column mapping the latest columns may have nothing to do with the range's.
        boolean mapped = atStart.columnMapping() != ColumnMapping.NONE
                || latest.metadata().columnMapping() != ColumnMapping.NONE;
        Snapshot reader = mapped ? at(end) : latest;

        check(atStart, first, reader);
        ChangedFiles changes = new ChangedFiles(name, reader);
        List<Relation> parts = new ArrayList<>();
        for (Commit commit : latest.log().commits(first, end)) {
            commit.all(Metadata.class).forEach(metadata -> check(metadata, commit.version(), reader));
            Optional<Snapshot> replaced = commit.version() == first ? replacedBy(commit, reader) : Optional.empty();
            if (replaced.isPresent()) {
                parts.add(changes.addReplacement(commit, replaced.get()));
            } else {
                changes.add(commit);
            }
        }
        parts.add(changes.rows());
        return Plans.unionAll(parts);
    }

    /** The version before a commit, if the commit removes files of it that the reader's columns do not fit. */
    private Optional<Snapshot> replacedBy(Commit commit, Snapshot reader) {
        if (commit.all(Metadata.class).isEmpty()
                || commit.all(RemoveFile.class).stream().noneMatch(RemoveFile::dataChange)) {
            return Optional.empty();
        }
        return Optional.of(at(commit.version() - 1))
                .filter(before -> !ReadCompatibility.canRead(reader.metadata(), before.metadata(), Widening.ALLOWED));
    }

    /** No rows, under the feed's columns. */
    public Relation none() {
        return new ChangedFiles(name, latest).rows();
    }

    /** All the table's rows as if its version had inserted them, which is how a stream of changes begins. */
    public Relation currentRows() {
        ChangedFiles changes = new ChangedFiles(name, latest);
        changes.add(new Commit(
                latest.version(),
                latest.timestamp(),
                List.copyOf(latest.files().stream().map(AddFile::withDataChange).toList())));
        return changes.rows();
    }

    private Snapshot at(long version) {
        return version == latest.version() ? latest : latest.log().at(version);
    }

    private void checkRange(long first, long last) {
        if (first > latest.version()) {
            throw ErrorCode.VERSION_NOT_FOUND.exception(
                    "The changes of %s cannot start at version %d: its latest version is %d.",
                    name, first, latest.version());
        }
        if (last < first) {
            throw ErrorCode.VERSION_NOT_FOUND.exception(
                    "The changes of %s cannot end at version %d, before their start at version %d.", name, last, first);
        }
    }

    private void check(Metadata metadata, long version, Snapshot reader) {
        if (!metadata.get(TableProperty.CHANGE_DATA_FEED)) {
            throw ErrorCode.WRONG_OBJECT.exception(
                    "%s did not record its changes at version %d. Set its property '%s' to true, and read from that"
                            + " version on.",
                    name, version, TableProperty.CHANGE_DATA_FEED.key());
        }
        if (!ReadCompatibility.canRead(reader.metadata(), metadata, widening)) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "The changes of %s at version %d cannot be read with the columns of version %d, as columns were"
                            + " renamed, dropped or retyped in between. Read only versions on one side of that change.",
                    name, version, reader.version());
        }
    }
}
