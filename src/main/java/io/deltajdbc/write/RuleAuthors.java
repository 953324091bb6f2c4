package io.deltajdbc.write;

import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.CommitInfo;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.log.schema.Schemas;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.LogFile;
import io.deltajdbc.log.snapshot.LogListing;
import io.deltajdbc.log.snapshot.LogReader;
import io.deltajdbc.log.snapshot.Snapshot;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Finds in a table's log which engine declared a constraint or a generated column. */
final class RuleAuthors {
    /** These bring in a definition that someone else wrote. */
    private static final Set<String> COPYING_OPERATIONS = Set.of("CLONE", "RESTORE");

    private record Rule(String tableId, String sql) {}

    /** Only the rare rule that reads in two ways is ever asked about. */
    private static final Map<Rule, Optional<String>> FOUND = new ConcurrentHashMap<>();

    private RuleAuthors() {}

    /** The {@code engineInfo} of the commit that declared it, if the log still shows that commit. */
    static Optional<String> engineOf(String sql, Snapshot committed) {
        if (committed.version() < 0 || !declares(committed.metadata(), sql)) {
            return Optional.of(CommitInfo.PRODUCT);
        }
        return FOUND.computeIfAbsent(new Rule(committed.metadata().id(), sql), rule -> search(sql, committed.log()));
    }

    private static Optional<String> search(String sql, DeltaLog log) {
        LogReader reader = new LogReader(log);
        boolean wasAbsent = false;
        for (LogFile file : LogListing.all(log).files()) {
            if (file.kind() != LogFile.Kind.COMMIT) {
                continue;
            }
            wasAbsent |= file.version() == 0;
            for (Action action : reader.read(file.status().location())) {
                if (action instanceof Metadata metadata) {
                    if (declares(metadata, sql)) {
                        return wasAbsent
                                ? engine(reader.commitInfo(file.status().location()))
                                : Optional.empty();
                    }
                    wasAbsent = true;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<String> engine(CommitInfo commit) {
        return commit.text("operation").filter(COPYING_OPERATIONS::contains).isPresent()
                ? Optional.empty()
                : commit.text("engineInfo").or(() -> commit.text("clientVersion"));
    }

    private static boolean declares(Metadata metadata, String sql) {
        return metadata.properties().containsValue(sql)
                || Schemas.allFields(metadata.schema())
                        .flatMap(field -> Stream.concat(
                                field.metadata().text(FieldKeys.GENERATION_EXPRESSION).stream(),
                                Constraint.invariantSql(field).stream()))
                        .anyMatch(sql::equals);
    }
}
