package io.deltajdbc.cluster;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.cluster.connect.Cluster;
import io.deltajdbc.command.WriteContext;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.Commit;
import io.deltajdbc.log.action.FileAction;
import io.deltajdbc.log.action.RemoveFile;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.TargetTable;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One write that Spark commits: runs it, finds out whether it stands, and counts its rows. */
final class ClusterWrite {
    private final WriteContext context;
    private final Cluster cluster;
    private final Table table;
    private final long versionBefore;

    ClusterWrite(WriteContext context, Cluster cluster, Table table) {
        this.context = context;
        this.cluster = cluster;
        this.table = table;
        this.versionBefore = context.work().find(table).map(Snapshot::version).orElse(-1L);
    }

    /** Spark's answer, or none if it committed and then failed or was stopped. */
    Optional<Cluster.Rows> run(Cluster.Request request) {
        try {
            return Optional.of(cluster.command(request));
        } catch (Cluster.CommandFailure ended) {
            DeltaException failure = ended.error();
            if (precedesCommit(failure)) {
                throw failure;
            }
            try {
                if (lastCommit().isPresent()) {
                    return Optional.empty();
                }
            } catch (DeltaException unreachable) {
                failure.addSuppressed(unreachable);
            }
            throw isUnchanged() ? failure : unknownOutcome(failure);
        }
    }

    /** Runs it, and gives the number of rows changed. Nothing after the commit may turn that into a failure. */
    long count(Cluster.Request request) {
        Optional<Long> reported = run(request).flatMap(ClusterWrite::reportedCount);
        try {
            return reported.orElseGet(() -> lastCommit().map(this::countInLog).orElse(0L));
        } catch (DeltaException unreadable) {
            return Statement.SUCCESS_NO_INFO;
        }
    }

    /** Faults of values, rules and conflicts are all found before Delta writes its log. */
    private static boolean precedesCommit(DeltaException failure) {
        return switch (failure.code()) {
            case CONFLICT, NOT_SUPPORTED, RECURSION_LIMIT, ALREADY_EXISTS -> true;
            default -> failure.code().sqlState().startsWith("2");
        };
    }

    private Optional<Long> lastCommit() {
        return cluster.setting(SparkSettings.LAST_COMMIT).map(Long::valueOf);
    }

    private boolean isUnchanged() {
        try {
            return table.log().findLatest().map(Snapshot::version).orElse(-1L) == versionBefore;
        } catch (DeltaException unreadable) {
            return false;
        }
    }

    private DeltaException unknownOutcome(DeltaException failure) {
        return ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception(
                failure,
                "The write to %s did not finish, but a version after %d may be its commit. See DESCRIBE HISTORY before"
                        + " you repeat it. %s",
                table,
                versionBefore,
                failure.getMessage());
    }

    /** INSERT reports nothing, and DELETE -1 if it dropped whole files that have no statistics. */
    private static Optional<Long> reportedCount(Cluster.Rows answer) {
        int column = answer.schema().indexOf("num_affected_rows");
        try (RowCursor rows = answer.cursor()) {
            return column >= 0 && rows.next() && rows.get(column) instanceof Long count && count >= 0
                    ? Optional.of(count)
                    : Optional.empty();
        }
    }

    /** The session's last commit may be a compaction that followed the write's own. */
    private long countInLog(long last) {
        List<Commit> commits = table.log().commits(last, last);
        if (isCompaction(commits.get(0))) {
            commits = table.log().commits(versionBefore + 1, last).stream()
                    .filter(commit -> !isCompaction(commit))
                    .toList();
        }
        return commits.size() == 1 ? changedRows(commits.get(0)) : Statement.SUCCESS_NO_INFO;
    }

    private long changedRows(Commit commit) {
        return switch (commit.info().text("operation").orElse("")) {
            case "UPDATE" -> sum(commit, "numUpdatedRows");
            case "MERGE" -> sum(commit, "numTargetRowsInserted", "numTargetRowsUpdated", "numTargetRowsDeleted");
            case "DELETE" -> deletedRows(commit);
            default -> sum(commit, "numOutputRows") - sum(commit, "numCopiedRows");
        };
    }

    private long deletedRows(Commit commit) {
        Snapshot before = table.log().at(commit.version() - 1);
        TargetTable files =
                new TargetTable(table.name(), Transaction.begin(before), context.binder(), context.settings(), false);
        Set<String> removed =
                commit.all(RemoveFile.class).stream().map(FileAction::path).collect(Collectors.toSet());
        return before.files().stream()
                        .filter(file -> removed.contains(file.path()))
                        .mapToLong(files::liveRows)
                        .sum()
                - commit.all(AddFile.class).stream().mapToLong(files::liveRows).sum();
    }

    private static long sum(Commit commit, String... names) {
        Map<String, String> metrics = commit.info().texts("operationMetrics").orElse(Map.of());
        return Stream.of(names)
                .mapToLong(name -> Long.parseLong(metrics.getOrDefault(name, "0")))
                .sum();
    }

    private static boolean isCompaction(Commit commit) {
        return commit.info().text("operation").filter("OPTIMIZE"::equals).isPresent();
    }
}
