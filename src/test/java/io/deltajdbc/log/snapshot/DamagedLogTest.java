package io.deltajdbc.log.snapshot;

import static io.deltajdbc.log.SampleTable.assertFails;
import static io.deltajdbc.log.SampleTable.paths;
import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.log.SampleTable;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.commit.DeletionVectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedLogTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aGapNamesTheMissingCommit(int version) throws IOException {
        SampleTable table = SampleTable.create(folder).append("a1", "a2", "a3");
        Files.delete(table.logFile(version, "json"));
        assertDamaged(table, table.logFile(version, "json"));
    }

    @Test
    void aGapAfterTheCachedVersionIsNotWrittenInto() throws IOException {
        SampleTable table = SampleTable.create(folder);
        table.writeCommit(2, "{'add':{'path':'a','size':1}}");
        assertFails(ErrorCode.DAMAGED_TABLE, table::begin)
                .hasMessageContaining(table.logFile(1, "json").toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.3, 0.8, 0.99})
    void aTruncatedCommitIsNamedAndEarlierVersionsStay(double share) throws IOException {
        SampleTable table = SampleTable.create(folder).append("a1", "a2", "a3");
        truncate(table.logFile(2, "json"), share);
        assertDamaged(table, table.logFile(2, "json"));
        assertThat(paths(table.log().at(1))).containsExactly("a1");
    }

    @Test
    void aCommitThatWasCutAtTheEndOfALineIsNamed() throws IOException {
        SampleTable table = SampleTable.create(folder).append("a1");
        Path commit = table.logFile(1, "json");
        Files.write(commit, Files.readAllLines(commit).subList(0, 1));
        assertDamaged(table, commit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'add':{'size':1}}", "{'add':{'path':7,'size':1}}", "[1]", "{'add':3}", "\0\0\0\0"})
    void aMalformedActionIsNamed(String line) throws IOException {
        SampleTable table = SampleTable.create(folder);
        table.writeCommit(1, line);
        assertDamaged(table, table.logFile(1, "json"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.5, 0.999})
    void aTruncatedCheckpointIsNamed(double share) throws IOException {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=2").append("a1", "a2", "a3");
        Files.delete(table.logFile(0, "json"));
        truncate(table.logFile(2, "checkpoint.parquet"), share);
        assertDamaged(table, table.logFile(2, "checkpoint.parquet"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.5, 0.999})
    void truncatedCheckpointsArePassedOverForAnEarlierOne(double share) throws IOException {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=1").append("a1", "a2", "a3");
        Files.delete(table.logFile(0, "json"));
        truncate(table.logFile(2, "checkpoint.parquet"), 0.5);
        truncate(table.logFile(3, "checkpoint.parquet"), share);
        assertPassedOver(table, table.logFile(3, "checkpoint.parquet").toString(), "a1", "a2", "a3");
    }

    @Test
    void aMissingSidecarIsPassedOverUntilACommitIsGone() throws IOException {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=1", "checkpointPolicy=v2")
                .append("a1");
        Path sidecar = Path.of(table.log()
                .storage()
                .list(table.log().folder().child("_sidecars"))
                .get(0)
                .location()
                .toString());
        Files.delete(sidecar);
        assertPassedOver(table, "00000000000000000001.checkpoint", "a1");
        Files.delete(table.logFile(0, "json"));
        assertDamaged(table, sidecar);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{\"version\":",
                "{\"version\":1}",
                "{\"version\":3}",
                "{\"version\":99}",
                "{\"version\":-4}",
                "[]"
            })
    void aBadHintIsIgnored(String hint) throws IOException {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=2").append("a1", "a2", "a3");
        Files.delete(table.logFile(0, "json"));
        Files.writeString(folder.resolve("_delta_log/_last_checkpoint"), hint);
        assertThat(paths(table.reload())).containsExactly("a1", "a2", "a3");
    }

    @Test
    void aCheckpointThatLacksAPartIsPassedOver() throws IOException {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=2").append("a1", "a2", "a3");
        Files.copy(
                table.logFile(2, "checkpoint.parquet"), table.logFile(3, "checkpoint.0000000001.0000000002.parquet"));
        assertPassedOver(table, "0000000001.0000000002.parquet", "a1", "a2", "a3");
    }

    @Test
    void aBadVectorIsNamed() throws IOException {
        SampleTable table =
                SampleTable.create(folder, "enableDeletionVectors=true").append("a1");
        AddFile file = table.change(transaction -> SampleTable.deleteRows(transaction, "a1", 3, 1L << 33))
                .files()
                .get(0);
        assertThat(DeletionVectors.read(table.log(), file).toArray()).containsExactly(3, 1L << 33);
        Path vector = folder.resolve(table.dataFiles().get(1));
        byte[] bytes = Files.readAllBytes(vector);
        bytes[bytes.length - 6] ^= 1;
        Files.write(vector, bytes);
        assertFails(ErrorCode.DAMAGED_TABLE, () -> DeletionVectors.read(table.log(), file))
                .hasMessageContainingAll(vector.toString(), "checksum");
        truncate(vector, 0.5);
        assertFails(ErrorCode.DAMAGED_TABLE, () -> DeletionVectors.read(table.log(), file))
                .hasMessageContaining(vector.toString());
        Files.delete(vector);
        assertFails(ErrorCode.DAMAGED_TABLE, () -> DeletionVectors.read(table.log(), file))
                .hasMessageContainingAll(vector.toString(), "VACUUM");
    }

    private static void assertPassedOver(SampleTable table, String checkpoint, String... files) {
        Warnings warnings = new Warnings();
        assertThat(paths(warnings.collect(table::reload))).containsExactly(files);
        assertThat(warnings.messages()).anyMatch(message -> message.contains(checkpoint));
    }

    private static void assertDamaged(SampleTable table, Path file) {
        assertFails(ErrorCode.DAMAGED_TABLE, table::reopen).hasMessageContaining(String.valueOf(file.getFileName()));
    }

    private static void truncate(Path file, double share) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, (int) (bytes.length * share)));
    }
}
