package io.deltajdbc.it;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Interleaves random transactions statement by statement, from a seed, and reports the anomalies in what they saw and left.
 * A read-only connection also looks on between the puts of each commit.
 */
final class HistoryChecker {
    enum Anomaly {
        LOST_UPDATE,
        FRACTURED_READ,
        DUPLICATE_KEY,
        WRITE_SKEW
    }

    /** What the clients rely on. Without one of these, its anomaly is to be expected. */
    enum Safeguard {
        TRANSACTIONS,
        ATOMIC_COMMIT,
        ENFORCED_KEYS,
        SERIALIZABLE
    }

    private static final int CLIENTS = 4;
    private static final int ROWS = 3;

    private interface Step {
        void run() throws SQLException;
    }

    private final Path root;
    private final Random random;
    private final Set<Safeguard> safeguards;
    private final Set<Anomaly> found = EnumSet.noneOf(Anomaly.class);
    private final long[] increments = new long[ROWS];
    private int keysTried;
    private int commits;

    HistoryChecker(Path root, long seed, Set<Safeguard> safeguards) {
        this.root = root;
        this.random = new Random(seed);
        this.safeguards = safeguards;
    }

    Set<Anomaly> run(int steps) throws SQLException {
        List<Client> clients = new ArrayList<>();
        try (Lake lake = Lake.open(root)) {
            for (String table : List.of("counters", "checking", "savings")) {
                lake.execute("CREATE TABLE " + table + " AS SELECT id, 0L AS n FROM range(" + ROWS + ")");
            }
            for (String table : List.of("doctors", "nurses")) {
                lake.execute("CREATE TABLE " + table + " AS SELECT 1L AS on_call");
            }
            lake.execute("CREATE TABLE names (id INT, PRIMARY KEY (id)"
                    + (safeguards.contains(Safeguard.ENFORCED_KEYS) ? ")" : " NOT ENFORCED)"));
            try (Lake onlooker = Lake.readOnly(root)) {
                for (int client = 0; client < CLIENTS; client++) {
                    clients.add(new Client(onlooker.connection()));
                }
                for (int step = 0; step < steps; step++) {
                    clients.get(random.nextInt(CLIENTS)).step();
                }
                for (Client client : clients) {
                    client.finish();
                }
            }
            for (int row = 0; row < ROWS; row++) {
                expect(
                        number(lake.connection(), "SELECT n FROM counters WHERE id = " + row) == increments[row],
                        Anomaly.LOST_UPDATE);
            }
            expect(lake.row("SELECT count(*) = count(DISTINCT id) FROM names").equals("true"), Anomaly.DUPLICATE_KEY);
        }
        return found;
    }

    int commits() {
        return commits;
    }

    private void expect(boolean holds, Anomaly otherwise) {
        if (!holds) {
            found.add(otherwise);
        }
    }

    private void lookOn(Connection onlooker) throws SQLException {
        expect(
                number(onlooker, "SELECT count(*) FROM checking c JOIN savings s USING (id) WHERE c.n + s.n <> 0") == 0,
                Anomaly.FRACTURED_READ);
    }

    private static long number(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            rows.next();
            return rows.getLong(1);
        }
    }

    /** One connection, and the steps that remain of its transaction. */
    private final class Client {
        private final Connection connection;
        private final Deque<Step> steps = new ArrayDeque<>();
        private final long[] read = new long[2];

        Client(Connection onlooker) {
            this.connection = WatchedStorage.connect(
                    root,
                    (method, call) -> {
                        if (method.equals("putIfAbsent")) {
                            lookOn(onlooker);
                        }
                        return call.get();
                    },
                    "multiTableTransactions="
                            + (safeguards.contains(Safeguard.ATOMIC_COMMIT) ? "atomic" : "sequential"));
        }

        void step() throws SQLException {
            if (steps.isEmpty()) {
                begin();
            }
            try {
                steps.remove().run();
            } catch (SQLException failure) {
                if (!List.of("40001", "23505").contains(failure.getSQLState())) {
                    throw failure;
                }
                steps.clear();
                if (!connection.getAutoCommit()) {
                    connection.rollback();
                }
            }
        }

        void finish() throws SQLException {
            while (!steps.isEmpty()) {
                step();
            }
            connection.close();
        }

        private void begin() throws SQLException {
            int row = random.nextInt(ROWS);
            int kind = random.nextInt(6);
            connection.setAutoCommit(kind == 0 && !safeguards.contains(Safeguard.TRANSACTIONS));
            connection.setTransactionIsolation(
                    kind >= 4 && safeguards.contains(Safeguard.SERIALIZABLE)
                            ? Connection.TRANSACTION_SERIALIZABLE
                            : Connection.TRANSACTION_REPEATABLE_READ);
            switch (kind) {
                case 0 -> increment(row % 2);
                case 1 -> transfer(row);
                case 2 -> audit(row);
                case 3 -> register();
                default -> changeShift(kind == 4 ? "doctors" : "nurses");
            }
        }

        private void increment(int row) {
            steps.add(() -> read[0] = number(connection, "SELECT n FROM counters WHERE id = " + row));
            steps.add(() -> update("UPDATE counters SET n = " + (read[0] + 1) + " WHERE id = " + row));
            steps.add(() -> {
                commit();
                increments[row]++;
            });
        }

        private void transfer(int row) {
            steps.add(() -> update("UPDATE checking SET n = n - 1 WHERE id = " + row));
            steps.add(() -> update("UPDATE savings SET n = n + 1 WHERE id = " + row));
            steps.add(this::commit);
        }

        private void audit(int row) {
            List<String> tables =
                    random.nextBoolean() ? List.of("checking", "savings") : List.of("savings", "checking");
            steps.add(() -> read[0] = number(connection, "SELECT sum(n) FROM " + tables.get(0)));
            steps.add(() -> number(connection, "SELECT n FROM counters WHERE id = " + row));
            steps.add(() -> expect(
                    read[0] + number(connection, "SELECT sum(n) FROM " + tables.get(1)) == 0, Anomaly.FRACTURED_READ));
            steps.add(this::commit);
        }

        /** Successive transactions try the same key, so that they race for it. */
        private void register() {
            int key = keysTried++ / 2;
            steps.add(() -> update("INSERT INTO names VALUES (" + key + ")"));
            steps.add(this::commit);
        }

        /** One of the two may go off call only while the other is on. */
        private void changeShift(String own) {
            steps.add(() -> read[0] = number(connection, "SELECT on_call FROM doctors"));
            steps.add(() -> read[1] = number(connection, "SELECT on_call FROM nurses"));
            steps.add(() -> update("UPDATE " + own + " SET on_call = " + (read[0] + read[1] == 2 ? 0 : 1)));
            steps.add(() -> {
                commit();
                expect(
                        number(connection, "SELECT d.on_call + n.on_call FROM doctors d, nurses n") > 0,
                        Anomaly.WRITE_SKEW);
                connection.rollback();
            });
        }

        private void update(String sql) throws SQLException {
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate(sql);
            }
        }

        private void commit() throws SQLException {
            if (!connection.getAutoCommit()) {
                connection.commit();
            }
            commits++;
        }
    }
}
