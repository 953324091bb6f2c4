package io.deltajdbc.log.snapshot;

import io.deltajdbc.log.action.Commit;
import io.deltajdbc.log.action.CommitInfo;
import io.deltajdbc.log.feature.TableFeature;
import io.deltajdbc.log.property.TableProperty;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/**
 * The times of consecutive commits. They are in-commit timestamps from the version that enabled those, and before it
 * the files' times, each pushed past the one before.
 */
public final class Timeline {
    private final LogReader reader;
    private final List<LogFile> commits;
    private final long[] fileTimes;
    /** The index of the first commit that holds its own time. */
    private final int firstStamped;

    /** @param latest the table's definition at or after the last of the commits */
    Timeline(DeltaLog log, Snapshot latest, Collection<LogFile> commits) {
        this.reader = new LogReader(log);
        this.commits = List.copyOf(commits);
        this.fileTimes = new long[commits.size()];
        for (int index = 0; index < fileTimes.length; index++) {
            long modified = this.commits.get(index).status().modified().toEpochMilli();
            fileTimes[index] = index == 0 ? modified : Math.max(modified, fileTimes[index - 1] + 1);
        }
        long since = latest.uses(TableFeature.IN_COMMIT_TIMESTAMP)
                ? latest.metadata().get(TableProperty.TIMESTAMPS_SINCE_VERSION)
                : Long.MAX_VALUE;
        this.firstStamped = (int)
                commits.stream().filter(commit -> commit.version() < since).count();
    }

    /** Of all the commits that remain, up to a snapshot's. */
    public static Timeline upTo(Snapshot latest, LogListing listing) {
        return new Timeline(
                latest.log(),
                latest,
                listing.commits().headMap(latest.version(), true).values());
    }

    int size() {
        return commits.size();
    }

    public long version(int index) {
        return commits.get(index).version();
    }

    Instant time(int index) {
        return time(
                index,
                index < firstStamped
                        ? CommitInfo.NONE
                        : reader.commitInfo(commits.get(index).location()));
    }

    HistoryEntry entry(int index) {
        CommitInfo info = reader.commitInfo(commits.get(index).location());
        return new HistoryEntry(version(index), time(index, info), info);
    }

    Commit commit(int index) {
        Commit commit = new Commit(
                version(index), Instant.EPOCH, reader.read(commits.get(index).location()));
        return new Commit(commit.version(), time(index, commit.info()), commit.actions());
    }

    /** The index of the last commit at or before a time, or -1. */
    public int lastUntil(Instant time) {
        // Copying a table changes its files' times, so the two kinds of time are never searched together.
        boolean stamped = firstStamped < size() && !time(firstStamped).isAfter(time);
        int low = stamped ? firstStamped : 0;
        int high = stamped ? size() : firstStamped;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (time(middle).isAfter(time)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low - 1;
    }

    private Instant time(int index, CommitInfo info) {
        return Instant.ofEpochMilli(
                index < firstStamped
                        ? fileTimes[index]
                        : info.number(CommitInfo.IN_COMMIT_TIMESTAMP).orElse(fileTimes[index]));
    }
}
