package io.deltajdbc.integration.migration;

import io.deltajdbc.jdbc.DeltaConnection;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Lets one instance migrate at a time. No server sees a holder die, so the lock is a lease in a row of the tool's own
 * table: the holder keeps changing the row's text, and a rival takes over a text that has stood still for a whole
 * lease. Each side measures time on its own clock, so the clocks need not agree.
 *
 * <p>One thread uses it, while the connection is in auto-commit.
 */
public final class MigrationLock {
    /**
     * The statements on the lock's row. A parameter that selects a holder gets the start of its text.
     *
     * @param read gives the holder's text, or no row if the lock is free
     * @param take writes the given text if the lock is free
     * @param replace writes the first text over the holder that the second selects
     * @param release frees the lock of the selected holder
     */
    public record Statements(String read, String take, String replace, String release) {}

    private static final System.Logger LOG = System.getLogger(MigrationLock.class.getName());

    /** Tells our holders from those of other drivers, which renew nothing and so are never taken over. */
    private static final String LEASE_MARK = " lease ";

    private static final int RENEWALS_PER_LEASE = 6;

    private final Connection connection;
    private final DeltaConnection delta;
    private final Statements statements;
    private final Duration lease;
    private final String owner = "pid " + ProcessHandle.current().pid() + LEASE_MARK + UUID.randomUUID() + " renewal ";

    /** Null unless the lock is held. */
    private @Nullable CountDownLatch released;

    /** Never restarted, so that a rival cannot mistake a later tenure for a text that stood still. */
    private final AtomicLong renewals = new AtomicLong();

    private @Nullable String rival;
    private long rivalSeenAt;

    public MigrationLock(Connection connection, Statements statements) throws SQLException {
        this.connection = connection;
        this.delta = connection.unwrap(DeltaConnection.class);
        this.statements = statements;
        this.lease = delta.migrationLease();
    }

    public boolean isHeld() {
        return released != null;
    }

    /** Does not wait. It takes calls that are a lease apart to learn that a holder is dead. */
    public boolean tryAcquire() throws SQLException {
        String holder = holder();
        boolean acquired = holder == null
                ? update(connection, statements.take(), nextText())
                : hasExpired(holder) && update(connection, statements.replace(), nextText(), holder);
        if (acquired) {
            CountDownLatch latch = new CountDownLatch(1);
            Thread renewer = new Thread(() -> renewUntil(latch), "delta-jdbc-migration-lock");
            renewer.setDaemon(true);
            renewer.start();
            released = latch;
        }
        return acquired;
    }

    /** Fails if the lock was lost meanwhile, because two instances may then have migrated at once. */
    public void release() throws SQLException {
        abandon();
        if (!update(connection, statements.release(), owner)) {
            throw new SQLException(
                    "This instance lost the migration lock, so another may have migrated at the same time. Check the"
                            + " schema and its history. If this process can stall for " + lease.toSeconds()
                            + " seconds, raise the property migrationLease.",
                    "40003");
        }
    }

    /** Stops renewing, and leaves the row to expire. */
    public void abandon() {
        if (released != null) {
            released.countDown();
            released = null;
        }
    }

    private @Nullable String holder() throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(statements.read())) {
            return row.next() ? Objects.toString(row.getString(1), "") : null;
        }
    }

    private boolean hasExpired(String holder) {
        if (!holder.equals(rival)) {
            rival = holder;
            rivalSeenAt = System.nanoTime();
        }
        return holder.contains(LEASE_MARK) && System.nanoTime() - rivalSeenAt >= lease.toNanos();
    }

    /** The full stop keeps one text from being the start of a later one. */
    private String nextText() {
        return owner + renewals.incrementAndGet() + ".";
    }

    /** On a connection of its own, since the tool's may be busy with one statement for hours. */
    private void renewUntil(CountDownLatch latch) {
        try {
            while (!latch.await(lease.toMillis() / RENEWALS_PER_LEASE, TimeUnit.MILLISECONDS) && !delta.isClosed()) {
                try (Connection own = delta.openAnother()) {
                    if (!update(own, statements.replace(), nextText(), owner)) {
                        return;
                    }
                } catch (SQLException failed) {
                    LOG.log(System.Logger.Level.WARNING, "The migration lock was not renewed this time.", failed);
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean update(Connection connection, String sql, String... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setString(i + 1, values[i]);
            }
            return statement.executeUpdate() > 0;
        }
    }
}
