package io.deltajdbc.session;

import io.deltajdbc.catalog.Table;
import io.deltajdbc.engine.Execution;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.plan.bind.Binder;
import io.deltajdbc.plan.bind.context.AsOf;
import io.deltajdbc.plan.function.Functions;
import io.deltajdbc.plan.optimize.Pruner;
import io.deltajdbc.setting.Settings;
import io.deltajdbc.sql.tree.ObjectName;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.time.ZoneId;
import java.util.List;

/**
 * What a command may ask of the connection during one attempt at one statement. The connection commits, undoes and
 * retries: a command only stages its changes and records its operation.
 */
public interface StatementContext {
    Settings settings();

    default ZoneId zone() {
        return settings().zone();
    }

    default Pruner pruner() {
        return new Pruner(zone());
    }

    Binder binder();

    Functions functions();

    /** Open until the statement, and any result set that it returned, is done with. */
    Execution execution();

    /** Prunes a plan before it is run, and notes what it reads in the transaction of each table that it scans. */
    Relation prepare(Relation plan);

    /** The same statement with other parameters, such as the columns of a batch, and a binder of its own. */
    StatementContext withParameters(List<? extends Expression> parameters);

    Storage storage();

    /** Where a path that the user wrote leads: a relative one starts from the URL's folder. */
    Location locate(String path);

    /** Refuses an unknown name and a view. A path is taken as it is, whether or not a table is there. */
    Table table(ObjectName name);

    /** The table as this statement sees it, with the changes of its transaction. */
    Snapshot snapshot(Table table);

    Snapshot snapshot(Table table, AsOf asOf);

    /** The transaction in which to change the table. Refused on a read-only connection. */
    Transaction transaction(Table table);

    /** Whether other statements may end up in the same version as this one. */
    boolean sharesCommit();

    /**
     * Commits at once a transaction that the command began itself, and gives the table after it. A conflict is thrown,
     * and the statement is then run again from its start.
     */
    Snapshot commit(Transaction own);
}
