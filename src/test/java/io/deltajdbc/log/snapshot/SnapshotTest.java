package io.deltajdbc.log.snapshot;

import static io.deltajdbc.log.SampleTable.assertFails;
import static io.deltajdbc.log.SampleTable.paths;
import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.SampleTable;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.testing.FaultyStorage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotTest {
    @TempDir
    Path folder;

    @Test
    void aKnownTableIsAdvancedByItsNewCommitsAlone() throws IOException {
        FaultyStorage counter = new FaultyStorage();
        SampleTable.create(folder);
        SampleTable table = SampleTable.at(folder, counter.wrap(Storage.local()));
        table.log().latest();
        Set<List<String>> calls = new HashSet<>();
        for (int version = 1; version <= 100; version++) {
            table.writeCommit(version, "{'add':{'path':'f" + version + "','size':1}}");
            counter.heal();
            assertThat(table.log().latest().files()).hasSize(version);
            calls.add(counter.calls());
        }
        assertThat(calls).hasSize(1);
        assertThat(calls.iterator().next()).containsOnlyOnce("open").doesNotContain("listFrom");
    }

    @Test
    void aTableMadeAgainIsNotServedFromTheCache() throws IOException {
        SampleTable table = SampleTable.create(folder).append("a1");
        FileTime time = Files.getLastModifiedTime(table.logFile(1, "json"));
        SampleTable other = SampleTable.create(folder.resolve("other")).append("b1", "b2");
        for (int version = 0; version <= 2; version++) {
            Files.write(table.logFile(version, "json"), Files.readAllBytes(other.logFile(version, "json")));
            Files.setLastModifiedTime(table.logFile(version, "json"), time);
        }
        assertThat(paths(table.log().at(1))).containsExactly("b1");
        assertThat(paths(table.log().latest())).containsExactly("b1", "b2");
        table.log().storage().deleteTree(table.log().location());
        assertFails(ErrorCode.UNKNOWN_TABLE, table.log()::latest);
    }

    @Test
    void aConfinedConnectionGetsNothingFromTheCacheThatItCouldNotRead() throws IOException {
        SampleTable table = SampleTable.create(folder.resolve("root/t")).append("a1", "a2");
        Files.createSymbolicLink(
                table.logFile(1, "json"), Files.move(table.logFile(1, "json"), folder.resolve("outside.json")));
        assertThat(table.reload().files()).hasSize(2);
        Storage confined = Storage.confinedTo(Location.of(folder.resolve("root")));
        assertFails(ErrorCode.ACCESS_DENIED, SampleTable.at(table.folder(), confined).log()::latest);
    }

    @Test
    void aFileIsKnownByItsDecodedPathAndItsVector() throws IOException {
        SampleTable table = SampleTable.create(folder);
        String vector = ",'deletionVector':{'storageType':'i','pathOrInlineDv':'x','sizeInBytes':1,'cardinality':1}";
        table.writeCommit(
                1,
                "{'add':{'path':'k%3Da','size':1}}",
                "{'add':{'path':'/abs','size':1}}",
                "{'add':{'path':'v','size':1}}");
        table.writeCommit(
                2,
                "{'remove':{'path':'k=a'}}",
                "{'remove':{'path':'file:///abs'}}",
                "{'add':{'path':'v','size':1" + vector + "}}",
                "{'remove':{'path':'v'}}",
                "{'somethingNew':{}}");
        assertThat(table.log().latest().files())
                .singleElement()
                .extracting(AddFile::deletionVector)
                .isNotNull();
    }

    @Test
    void aCompactionStandsInForItsCommits() throws IOException {
        SampleTable table = SampleTable.create(folder).append("a1", "a2", "a3");
        Files.writeString(
                table.logFile(1, LogFile.prefix(2) + ".compacted.json"),
                Files.readString(table.logFile(2, "json")) + Files.readString(table.logFile(1, "json")));
        Files.delete(table.logFile(2, "json"));
        assertThat(paths(table.reload())).containsExactly("a1", "a2", "a3");
        assertThat(paths(table.log().at(1))).containsExactly("a1");
    }

    @Test
    void aCompactionThatIsNotReconciledBringsNoRowsBack() throws IOException {
        SampleTable table = SampleTable.create(folder).append("a1");
        table.change(transaction ->
                transaction.stage(SampleTable.file(transaction.snapshot(), "a1").remove()));
        Files.writeString(
                table.logFile(1, LogFile.prefix(2) + ".compacted.json"),
                Files.readString(table.logFile(2, "json")) + Files.readString(table.logFile(1, "json")));
        assertThat(table.reload().files()).isEmpty();
        Files.delete(table.logFile(1, "json"));
        assertThat(table.reload().files()).isEmpty();
    }

    @Test
    void unknownFeaturesAreRefusedByName() throws IOException {
        SampleTable table = SampleTable.create(folder);
        table.writeCommit(1, "{'protocol':{'minReaderVersion':1,'minWriterVersion':7,'writerFeatures':['inkStamps']}}");
        assertThat(table.log().latest().version()).isEqualTo(1);
        assertFails(ErrorCode.NOT_SUPPORTED, table::begin).hasMessageContaining("`inkStamps`");
        table.writeCommit(
                2, "{'protocol':{'minReaderVersion':3,'minWriterVersion':7,'readerFeatures':['catalogManaged']}}");
        assertFails(ErrorCode.NOT_SUPPORTED, table.log()::latest).hasMessageContaining("`catalogManaged`");
    }

    @Test
    void layeredMapsAgreeWithPlainOnesAndNeverChange() {
        Random random = new Random(1);
        Map<LayeredMap<Integer, Integer>, Map<Integer, Integer>> versions = new HashMap<>();
        LayeredMap<Integer, Integer> map = new LayeredMap<>();
        Map<Integer, Integer> expected = new HashMap<>();
        for (int step = 0; step < 400; step++) {
            LayeredMap<Integer, Integer>.Editor editor = map.edit();
            for (int change = random.nextInt(8); change > 0; change--) {
                int key = random.nextInt(200);
                if (random.nextInt(3) == 0) {
                    editor.remove(key);
                    expected.remove(key);
                } else {
                    editor.put(key, step);
                    expected.put(key, step);
                }
            }
            map = editor.build();
            versions.put(map, Map.copyOf(expected));
        }
        versions.forEach((version, entries) -> {
            assertThat(version.values().stream().sorted().toList())
                    .isEqualTo(entries.values().stream().sorted().toList());
            IntStream.range(0, 200)
                    .forEach(key -> assertThat(version.get(key).orElse(null)).isEqualTo(entries.get(key)));
        });
    }
}
