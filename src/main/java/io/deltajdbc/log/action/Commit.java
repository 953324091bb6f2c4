package io.deltajdbc.log.action;

import java.time.Instant;
import java.util.List;

/**
 * One version of a table, as the actions that made it.
 *
 * @param timestamp the in-commit timestamp if the table has them, and otherwise the time of the commit's file
 */
public record Commit(long version, Instant timestamp, List<Action> actions) {
    public <T extends Action> List<T> all(Class<T> kind) {
        return actions.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public CommitInfo info() {
        return all(CommitInfo.class).stream().findFirst().orElse(CommitInfo.NONE);
    }
}
