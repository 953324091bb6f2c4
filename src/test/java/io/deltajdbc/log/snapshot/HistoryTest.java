package io.deltajdbc.log.snapshot;

import static io.deltajdbc.log.SampleTable.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.SampleTable;
import io.deltajdbc.log.property.TableProperty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
    @TempDir
    Path folder;

    @Test
    void fileTimesAreMadeToRise() throws IOException {
        DeltaLog log = stamp(SampleTable.create(folder).append("a1", "a2", "a3"), 1000, 5000, 4000, 9000);
        assertThat(log.history(3))
                .extracting(entry -> entry.timestamp().toEpochMilli())
                .containsExactly(9000L, 5001L, 5000L);
        assertThat(log.at(Instant.ofEpochMilli(4999)).version()).isEqualTo(0);
        assertThat(log.at(Instant.ofEpochMilli(5000)).version()).isEqualTo(1);
        assertThat(log.at(Instant.ofEpochMilli(9000)).version()).isEqualTo(3);
        assertThat(log.firstVersionSince(Instant.ofEpochMilli(5001))).hasValue(2);
        assertThat(log.firstVersionSince(Instant.ofEpochMilli(9001))).isEmpty();
        assertThat(log.lastVersionUntil(Instant.ofEpochMilli(9001))).hasValue(3);
        assertFails(ErrorCode.VERSION_NOT_FOUND, () -> log.at(Instant.ofEpochMilli(999)))
                .hasMessageContaining("before");
        assertFails(ErrorCode.VERSION_NOT_FOUND, () -> log.at(Instant.ofEpochMilli(9001)))
                .hasMessageContaining("after");
    }

    @Test
    void inCommitTimestampsRiseAndOutliveFileTimes() throws IOException {
        SampleTable table = SampleTable.create(folder);
        long future = System.currentTimeMillis() + 3_600_000;
        stamp(table, future);
        Snapshot enabled = table.alter(metadata -> metadata.withProperty("delta.enableInCommitTimestamps", "true"));
        DeltaLog log = stamp(table.append("a2"), 1000, 1000, 1000);
        assertThat(enabled.metadata().get(TableProperty.TIMESTAMPS_SINCE_VERSION))
                .isEqualTo(1);
        assertThat(enabled.metadata().get(TableProperty.TIMESTAMPS_SINCE)).isEqualTo(future + 1);
        assertThat(log.commits(0, 2))
                .extracting(commit -> commit.timestamp().toEpochMilli())
                .containsExactly(1000L, future + 1, future + 2);
        assertThat(log.at(Instant.ofEpochMilli(future)).version()).isEqualTo(0);
        assertThat(log.at(Instant.ofEpochMilli(future + 1)).version()).isEqualTo(1);
    }

    private static DeltaLog stamp(SampleTable table, long... times) throws IOException {
        for (int version = 0; version < times.length; version++) {
            Files.setLastModifiedTime(table.logFile(version, "json"), FileTime.fromMillis(times[version]));
        }
        return table.log();
    }
}
