package io.deltajdbc.log.commit;

import io.deltajdbc.log.snapshot.Snapshot;
import java.util.function.Supplier;

/** Fits a commit in with what goes on beyond its table's log. It is asked anew for each version that is tried. */
public interface CommitCoordinator {
    CommitCoordinator NONE = new CommitCoordinator() {};

    /** The version to commit on top of. It may wait, and read the table again. */
    default Snapshot previous(Supplier<Snapshot> latest) {
        return latest.get();
    }

    /** What to commit on top of a version that has passed the check for conflicts. It throws to give up. */
    default CommitDraft complete(Snapshot previous, CommitDraft draft) {
        return draft;
    }

    /** Runs the hooks that follow a commit, such as its checkpoint, now or once no other writer waits for them. */
    default void afterCommit(Runnable hooks) {
        hooks.run();
    }
}
