package io.deltajdbc.integration.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.testing.Lake;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class MigrationLockTest {
    private static final MigrationLock.Statements STATEMENTS = new MigrationLock.Statements(
            "SELECT holder FROM locks WHERE holder IS NOT NULL",
            "UPDATE locks SET holder = ? WHERE holder IS NULL",
            "UPDATE locks SET holder = ? WHERE startswith(holder, ?)",
            "UPDATE locks SET holder = NULL WHERE startswith(holder, ?)");

    @TempDir
    Path root;

    @Test
    void aHolderRenewsUntilItReleases() throws Exception {
        try (Lake lake = open();
                Lake patient = Lake.open(root)) {
            MigrationLock holder = new MigrationLock(lake.connection(), STATEMENTS);
            MigrationLock rival = new MigrationLock(patient.connection(), STATEMENTS);
            assertThat(holder.tryAcquire()).isTrue();
            Object first = lake.value(STATEMENTS.read());
            while (first.equals(lake.value(STATEMENTS.read()))) {
                Thread.sleep(50);
            }
            assertThat(rival.tryAcquire()).isFalse();

            holder.release();
            assertThat(rival.tryAcquire()).isTrue();
            rival.release();
            assertThat(lake.rows(STATEMENTS.read())).isEmpty();
        }
    }

    @Test
    void aSilentHolderIsTakenOverAndLearnsOfIt() throws Exception {
        try (Lake lake = open()) {
            MigrationLock holder = new MigrationLock(lake.connection(), STATEMENTS);
            MigrationLock rival = new MigrationLock(lake.connection(), STATEMENTS);
            assertThat(holder.tryAcquire()).isTrue();
            holder.abandon();
            assertThat(rival.tryAcquire()).isFalse();
            while (!rival.tryAcquire()) {
                Thread.sleep(100);
            }

            assertThatThrownBy(holder::release).hasMessageContaining("lost the migration lock");
            rival.release();
        }
    }

    @Test
    void aHolderWithoutALeaseIsNeverTakenOver() throws Exception {
        try (Lake lake = open()) {
            lake.execute("UPDATE locks SET holder = 'another driver'");
            MigrationLock rival = new MigrationLock(lake.connection(), STATEMENTS);
            assertThat(rival.tryAcquire()).isFalse();
            Thread.sleep(1100);
            assertThat(rival.tryAcquire()).isFalse();
        }
    }

    private Lake open() throws SQLException {
        Lake lake = Lake.open(root, "migrationLease=1");
        lake.execute("CREATE TABLE locks AS SELECT CAST(NULL AS STRING) AS holder");
        return lake;
    }
}
