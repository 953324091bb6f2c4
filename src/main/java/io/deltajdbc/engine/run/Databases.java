package io.deltajdbc.engine.run;

import io.deltajdbc.sql.LargeStack;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Shares one database between all who ask for the same resources. It outlives its last user by a moment, so that a
 * program which opens a connection for each query does not start a database for each.
 */
public final class Databases {
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final Databases SHARED = new Databases();

    private final Map<Resources, Entry> entries = new HashMap<>();
    private @Nullable Thread reaper;

    private static final class Entry {
        final Database database;
        int users;
        long idleSince;

        Entry(Database database) {
            this.database = database;
        }
    }

    /** One user's hold on a database. */
    public final class Lease implements AutoCloseable {
        private final Entry entry;

        private Lease(Entry entry) {
            this.entry = entry;
            entry.users++;
        }

        public Database database() {
            return entry.database;
        }

        /** Another hold on the same database, for work that may outlive this one. */
        Lease share() {
            synchronized (Databases.this) {
                return new Lease(entry);
            }
        }

        /** To be called once. */
        @Override
        public void close() {
            release(entry);
        }
    }

    private Databases() {}

    public static Lease lease(Resources resources) {
        return SHARED.acquire(resources);
    }

    private synchronized Lease acquire(Resources resources) {
        return new Lease(
                entries.computeIfAbsent(resources, wanted -> new Entry(LargeStack.call(() -> Database.start(wanted)))));
    }

    private synchronized void release(Entry entry) {
        if (--entry.users == 0) {
            entry.idleSince = System.nanoTime();
            if (reaper == null) {
                reaper = LargeStack.newThread(this::reap);
                reaper.setName("delta-jdbc-executor-reaper");
                reaper.start();
            }
        }
    }

    private synchronized void reap() {
        try {
            while (entries.values().stream().anyMatch(entry -> entry.users == 0)) {
                TimeUnit.NANOSECONDS.timedWait(this, LINGER_NANOS / 2);
                closeIdle(LINGER_NANOS);
            }
        } catch (InterruptedException e) {
            closeIdle(0);
        } finally {
            reaper = null;
        }
    }

    private void closeIdle(long nanos) {
        for (Entry entry : List.copyOf(entries.values())) {
            if (entry.users == 0 && System.nanoTime() - entry.idleSince >= nanos) {
                entries.values().remove(entry);
                entry.database.close();
            }
        }
    }
}
