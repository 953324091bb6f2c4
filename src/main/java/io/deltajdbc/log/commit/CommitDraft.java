package io.deltajdbc.log.commit;

import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.snapshot.Snapshot;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a commit is to hold, before it is completed with what depends on its version.
 *
 * @param info the fields of its {@code commitInfo}
 */
public record CommitDraft(List<Action> actions, Map<String, @Nullable Object> info) {
    /** The table as it would be with this as its next commit, row ids included. */
    public Snapshot appliedTo(Snapshot previous) {
        return previous.with(RowIds.assign(previous, previous.with(actions), actions));
    }

    public CommitDraft plus(Collection<? extends Action> more) {
        return new CommitDraft(Stream.concat(actions.stream(), more.stream()).toList(), info);
    }
}
