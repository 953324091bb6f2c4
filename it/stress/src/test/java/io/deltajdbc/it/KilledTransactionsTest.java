package io.deltajdbc.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kills a process that commits three tables at a time. {@code -Dkills=1000} makes it a long run. */
class KilledTransactionsTest {
    private static final int KILLS_PER_LAKE = 20;
    private static final long IDS_PER_PROCESS = 1_000_000;

    @TempDir
    Path warehouse;

    @TempDir
    Path scratch;

    static IntStream lakes() {
        return IntStream.range(0, Integer.getInteger("kills", KILLS_PER_LAKE) / KILLS_PER_LAKE);
    }

    @ParameterizedTest
    @MethodSource("lakes")
    void aTransactionIsAllThereOrAllAbsent(int seed) throws IOException, InterruptedException {
        Random random = new Random(seed);
        List<Long> acknowledged = new ArrayList<>();
        int leftClaimed = 0;
        for (int round = 0; round <= KILLS_PER_LAKE; round++) {
            try (Child writer = new Child(Writer.class, scratch, warehouse, round * IDS_PER_PROCESS)) {
                leftClaimed += Boolean.parseBoolean(writer.nextLine()) ? 1 : 0;
                // The second commit shows how long the third will take, and the kill is aimed at that.
                List<String> lines = new ArrayList<>(List.of(writer.nextLine(), writer.nextLine(), writer.nextLine()));
                long began = System.nanoTime();
                lines.add(writer.nextLine());
                long commitNanos = System.nanoTime() - began;
                lines.add(writer.nextLine());
                LockSupport.parkNanos((long) (random.nextDouble() * commitNanos));
                lines.addAll(round == KILLS_PER_LAKE ? writer.finish() : writer.kill());
                lines.stream()
                        .filter(line -> !line.isEmpty())
                        .map(Long::valueOf)
                        .forEach(acknowledged::add);
            }
            emptyScratch();
        }
        System.out.println(KILLS_PER_LAKE + " kills, of which " + leftClaimed + " left a claim");

        List<Long> debits = KernelWitness.ids(warehouse.resolve("debit"));
        // Each kill may have come between a commit and its acknowledgement.
        assertThat(debits)
                .doesNotHaveDuplicates()
                .containsAll(acknowledged)
                .hasSizeLessThanOrEqualTo(acknowledged.size() + KILLS_PER_LAKE);
        assertThat(KernelWitness.ids(warehouse.resolve("credit"))).containsExactlyInAnyOrderElementsOf(debits);
        assertThat(KernelWitness.ids(warehouse.resolve("count"))).containsExactly((long) debits.size());
    }

    /** A killed process leaves its copy of the executor's native library. */
    private void emptyScratch() throws IOException {
        try (Stream<Path> files = Files.list(scratch)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.delete(file);
            }
        }
    }

    /**
     * Checks what the last kill left, and prints whether a table was still claimed. Then commits transactions until its
     * input is closed, and prints an empty line before each commit and its id after it.
     */
    static final class Writer {
        private static final String AGREE =
                "SELECT (SELECT count(*) FROM debit) = n AND (SELECT count(*) FROM credit) = n FROM count";

        public static void main(String[] arguments) throws SQLException {
            String url = "jdbc:delta:" + arguments[0];
            long first = Long.parseLong(arguments[1]);
            var stopped = Programs.endOfInput();
            try (Connection connection = DriverManager.getConnection(url);
                    Statement statement = connection.createStatement()) {
                if (first == 0) {
                    statement.execute("CREATE TABLE debit (id BIGINT)");
                    statement.execute("CREATE TABLE credit (id BIGINT)");
                    statement.execute("CREATE TABLE count AS SELECT 0L AS n");
                }
                connection.setReadOnly(true);
                System.out.println(
                        holds(
                                statement,
                                "SELECT operation = 'TRANSACTION CLAIM' FROM (DESCRIBE HISTORY count LIMIT 1) UNION SELECT operation = 'TRANSACTION CLAIM' FROM (DESCRIBE HISTORY credit LIMIT 1) ORDER BY 1 DESC"));
                if (!holds(statement, AGREE)) {
                    throw new IllegalStateException("A read-only connection sees a part of a transaction.");
                }
                connection.setReadOnly(false);
                connection.setAutoCommit(false);
                for (long id = first; !stopped.isDone(); id++) {
                    statement.executeUpdate("INSERT INTO debit VALUES (" + id + ")");
                    statement.executeUpdate("INSERT INTO credit VALUES (" + id + ")");
                    statement.executeUpdate("UPDATE count SET n = n + 1");
                    System.out.println();
                    connection.commit();
                    System.out.println(id);
                }
            }
        }

        private static boolean holds(Statement statement, String query) throws SQLException {
            try (ResultSet rows = statement.executeQuery(query)) {
                return rows.next() && rows.getBoolean(1);
            }
        }
    }
}
