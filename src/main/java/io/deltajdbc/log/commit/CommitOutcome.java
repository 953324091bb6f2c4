package io.deltajdbc.log.commit;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.log.snapshot.Snapshot;

/** How a commit ended. One that certainly failed for another cause than a conflict throws instead. */
public sealed interface CommitOutcome {
    /** The table after the commit; or else the failure is thrown. */
    Snapshot orThrow();

    record Committed(Snapshot snapshot) implements CommitOutcome {
        @Override
        public Snapshot orThrow() {
            return snapshot;
        }
    }

    /** Another writer changed what the transaction depends on. Its files are deleted, and it may be run again. */
    record Conflicted(DeltaException failure) implements CommitOutcome {
        @Override
        public Snapshot orThrow() {
            throw failure;
        }
    }

    /** Storage failed in a way that hides whether the commit landed. Its files stay, and it must not be run again. */
    record Unknown(DeltaException failure) implements CommitOutcome {
        @Override
        public Snapshot orThrow() {
            throw failure;
        }
    }
}
