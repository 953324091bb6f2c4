package io.deltajdbc.command;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.transaction.UnitOfWork;
import io.deltajdbc.write.TargetTable;

/** The context of a statement that writes. The session commits, rolls back and retries what the statement stages. */
public interface WriteContext extends StatementContext {
    UnitOfWork work();

    /** The table in the transaction that will change it. Refused on a read-only connection. */
    TargetTable target(Table table);

    /** Whether other statements may end up in the same version as this one. */
    boolean sharesCommit();

    /** Has the session commit now, for a statement that has more to do once its changes stand. */
    void commit();
}
