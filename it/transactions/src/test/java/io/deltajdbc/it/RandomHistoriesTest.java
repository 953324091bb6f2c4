package io.deltajdbc.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.it.HistoryChecker.Anomaly;
import io.deltajdbc.it.HistoryChecker.Safeguard;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dhistories=100} tries more seeds. */
class RandomHistoriesTest {
    private static final int STEPS = 600;

    @TempDir
    Path root;

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("histories", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noHistoryHasAnAnomaly(long seed) throws SQLException {
        HistoryChecker checker = new HistoryChecker(root, seed, EnumSet.allOf(Safeguard.class));

        assertThat(checker.run(STEPS)).isEmpty();
        assertThat(checker.commits()).isGreaterThan(STEPS / 6);
    }

    @ParameterizedTest
    @CsvSource({
        "TRANSACTIONS, LOST_UPDATE",
        "ATOMIC_COMMIT, FRACTURED_READ",
        "ENFORCED_KEYS, DUPLICATE_KEY",
        "SERIALIZABLE, WRITE_SKEW"
    })
    void theCheckerFindsWhatEachSafeguardPrevents(Safeguard off, Anomaly expected) throws SQLException {
        assertThat(new HistoryChecker(root, 0, EnumSet.complementOf(EnumSet.of(off))).run(STEPS))
                .containsExactly(expected);
    }
}
