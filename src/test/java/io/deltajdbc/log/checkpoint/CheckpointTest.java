package io.deltajdbc.log.checkpoint;

import static io.deltajdbc.log.SampleTable.assertFails;
import static io.deltajdbc.log.SampleTable.file;
import static io.deltajdbc.log.SampleTable.paths;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.json.Json;
import io.deltajdbc.log.SampleTable;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.ActionJson;
import io.deltajdbc.log.action.SetTransaction;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.schema.Bounds;
import io.deltajdbc.log.schema.Statistics;
import io.deltajdbc.log.snapshot.HistoryEntry;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.FaultyStorage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"checkpointPolicy=classic", "checkpointPolicy=v2", "checkpoint.writeStatsAsStruct=true"})
    void holdsAllThatItsCommitsHeld(String kind) throws IOException {
        SampleTable table = SampleTable.create(
                        folder,
                        kind,
                        "checkpoint.writeStatsAsJson=false",
                        "checkpointInterval=4",
                        "enableDeletionVectors=true",
                        "enableRowTracking=true",
                        "columnMapping.mode=id")
                .append("a1", "b 2");
        table.writeCommit(
                3,
                "{'add':{'path':'c3','partitionValues':{'p':null},'size':1,'tags':{'k':'v'},'novel':{'list':[1,2],'flag':true}}}",
                "{'domainMetadata':{'domain':'theirs','configuration':'x','removed':false,'owner':'them'}}");
        Snapshot written = table.change(transaction -> {
            SampleTable.deleteRows(transaction, "a1", 1);
            transaction.stage(SetTransaction.of("stream", 7));
        });
        for (int version = 0; version <= 4; version++) {
            Files.delete(table.logFile(version, "json"));
        }
        Snapshot read = table.reload();
        assertThat(content(read)).isEqualTo(content(written));
        assertThat(Json.write(ActionJson.write(file(read, "c3")))).contains("\"novel\":{\"list\":[1,2],\"flag\":true}");
        assertThat(file(read, "a1").statistics().bounds(read.statisticsColumns().get(0)))
                .isEqualTo(new Bounds(1L, 10L, 0L));
        assertThat(file(read, "a1").statistics().isTight()).isFalse();
        assertThat(table.append("a5").reload().files()).hasSize(4);
    }

    @Test
    void cleanUpKeepsWhatNoExpiredCheckpointCovers() throws IOException {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=2").append("a1", "a2", "a3", "a4", "a5");
        age(table, 3);
        table.append("a6");
        assertThat(table.log().history(100)).extracting(HistoryEntry::version).containsExactly(6L, 5L, 4L, 3L, 2L);
        assertThat(paths(table.log().at(2))).containsExactly("a1", "a2");
        assertFails(ErrorCode.VERSION_NOT_FOUND, () -> table.log().at(1)).hasMessageContaining("2 to 6");
    }

    @Test
    void protectedCheckpointsOutliveTheCommitsThatAreCleanedWithThem() throws IOException {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=2", "feature.checkpointProtection=supported")
                .append("a1", "a2", "a3", "a4", "a5");
        age(table, 5);
        FaultyStorage faults = new FaultyStorage();
        for (int call = 0; Files.exists(table.logFile(2, "checkpoint.parquet")); call++) {
            assertThat(call).isLessThan(100);
            faults.heal();
            LogCleaner cleaner = new LogCleaner(
                    SampleTable.at(folder, faults.wrap(Storage.local())).log().latest());
            faults.failAt(call, FaultyStorage.Fault.REFUSED);
            assertThat(catchThrowable(() -> cleaner.clean(Instant.now())) != null)
                    .isEqualTo(faults.hasFailed());
        }
        assertThat(table.logFile(3, "json")).doesNotExist();
    }

    @Test
    void cleanUpTrustsNoCheckpointThatItCannotRead() throws IOException {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=2").append("a1", "a2", "a3", "a4", "a5");
        age(table, 3);
        Files.writeString(table.logFile(2, "checkpoint.parquet"), "PAR1");
        assertThat(table.append("a6").log().history(100)).hasSize(7);
    }

    @Test
    void aWriterThatCleanUpHasOvertakenDoesNotCommitIntoThePast() throws IOException {
        SampleTable table = SampleTable.create(folder, "checkpointInterval=2");
        Transaction slow = table.begin();
        SampleTable.add(slow, "z1");
        age(table.append("a1", "a2", "a3"), 3);
        table.append("a4");
        assertFails(ErrorCode.CONFLICT, () -> SampleTable.commit(slow));
        assertThat(table.logFile(1, "json")).doesNotExist();
    }

    private static void age(SampleTable table, int lastVersion) throws IOException {
        for (int version = 0; version <= lastVersion; version++) {
            Files.setLastModifiedTime(
                    table.logFile(version, "json"), FileTime.from(Instant.now().minus(40, ChronoUnit.DAYS)));
        }
    }

    private static List<Object> content(Snapshot snapshot) {
        List<Action> actions = new ArrayList<>(List.of(snapshot.protocol(), snapshot.metadata()));
        snapshot.files().forEach(file -> actions.add(file.withoutDataChange().withStatistics(Statistics.NONE)));
        snapshot.tombstones().forEach(tombstone -> actions.add(tombstone.withoutDataChange()));
        actions.addAll(snapshot.domains());
        actions.addAll(snapshot.transactions());
        return actions.stream()
                .map(action -> Objects.requireNonNull(Json.parse(Json.write(ActionJson.write(action)))))
                .toList();
    }
}
