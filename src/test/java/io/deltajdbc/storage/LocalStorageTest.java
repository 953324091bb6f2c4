package io.deltajdbc.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.error.DeltaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalStorageTest {
    private final Storage storage = Storage.local();

    @TempDir
    Path folder;

    @Test
    void oneOfManyRacingPutsWins() throws Exception {
        Location file = Location.of(folder).child("log/entry");
        List<Callable<Boolean>> puts = IntStream.range(0, 8)
                .<Callable<Boolean>>mapToObj(writer -> () -> storage.putIfAbsent(file, new byte[] {(byte) writer}))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(puts.size());
        List<Boolean> won = new ArrayList<>();
        try {
            for (Future<Boolean> put : threads.invokeAll(puts)) {
                won.add(put.get());
            }
        } finally {
            threads.shutdown();
        }
        assertThat(won).containsOnlyOnce(true);
        assertThat(storage.read(file)).containsExactly(won.indexOf(true));
        assertThat(storage.list(file.parent())).extracting(FileStatus::name).containsExactly("entry");
    }

    @Test
    void aPutDoesNotLandInAFolderThatTookAnothersPlace() {
        Location log = Location.of(folder).child("log");
        storage.createFolder(log);
        assertThatThrownBy(() -> storage.putIfAbsent(
                        log.child("1"),
                        new byte[1],
                        () -> storage.rename(log, log.resolve("../dropped"))
                                && storage.putIfAbsent(log.child("0"), new byte[1])))
                .isInstanceOf(DeltaException.class);
        assertThat(storage.list(log)).extracting(FileStatus::name).containsExactly("0");
    }

    @Test
    void aPutThatIsCalledOffMakesNoFolder() {
        assertThat(storage.putIfAbsent(Location.of(folder).child("gone").child("1"), new byte[1], () -> false))
                .isFalse();
        assertThat(folder.resolve("gone")).doesNotExist();
    }

    @Test
    void anInterruptDoesNotBreakOffAPut() {
        Location file = Location.of(folder).child("entry");
        Thread.currentThread().interrupt();
        try {
            assertThat(storage.putIfAbsent(file, new byte[] {1, 2, 3})).isTrue();
            assertThat(storage.read(file, 1, 10)).containsExactly(2, 3);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void replacingDropsHadoopsChecksum() throws IOException {
        Files.writeString(folder.resolve("._last_checkpoint.crc"), "old");
        storage.replace(Location.of(folder).child("_last_checkpoint"), new byte[1]);
        assertThat(storage.list(Location.of(folder)))
                .extracting(FileStatus::name)
                .containsExactly("_last_checkpoint");
    }

    @Test
    void walkingAndDeletingFollowNoLink() throws IOException {
        Path kept =
                Files.writeString(Files.createDirectory(folder.resolve("other")).resolve("kept"), "");
        Path table = Files.createDirectory(folder.resolve("table"));
        Files.createSymbolicLink(table.resolve("link"), folder.resolve("other"));
        List<String> seen = new ArrayList<>();
        storage.walk(Location.of(table), file -> seen.add(file.name()));
        storage.deleteTree(Location.of(table));
        assertThat(seen).containsExactly("link");
        assertThat(table).doesNotExist();
        assertThat(kept).exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../other/file", "link/file", "link/new/deeper", "dangling", "../root2/file"})
    void confinementRefusesWhatLeadsOut(String path) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("other")).resolve("file"), "");
        Path root = Files.createDirectory(folder.resolve("root"));
        Files.createSymbolicLink(root.resolve("link"), Path.of("../other"));
        Files.createSymbolicLink(root.resolve("dangling"), folder.resolve("other/absent"));
        Storage confined = Storage.confinedTo(Location.of(root));
        Location outside = Location.of(root).resolve(path);
        assertThatThrownBy(() -> confined.read(outside)).hasMessageContaining("restrictToRoot");
        assertThatThrownBy(() -> confined.stagingPath(outside)).hasMessageContaining("restrictToRoot");
        assertThat(confined.putIfAbsent(Location.of(root).child("new/file"), new byte[1]))
                .isTrue();
    }

    @Test
    void otherSchemesAreRefusedByName() {
        assertThatThrownBy(() -> storage.list(new Location("tape", "", "/lake")))
                .hasMessageContaining("`tape` is not supported");
    }
}
