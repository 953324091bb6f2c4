package io.deltajdbc.storage.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.PrivateFolder;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.storage.StoreSettings;
import io.deltajdbc.testing.FaultyStorage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Local files stand in for remote ones. The cache has room for two of them and not for three. */
class CopiesTest {
    private static final int SIZE = 100_000;
    private static final int CAPACITY = 250_000;

    @TempDir
    Path root;

    private final FaultyStorage calls = new FaultyStorage();

    @BeforeEach
    void writeOriginals() throws IOException {
        for (String name : List.of("a", "b", "c")) {
            Files.write(root.resolve(name), content(name));
        }
    }

    private static byte[] content(String name) {
        byte[] bytes = new byte[SIZE];
        new Random(name.hashCode()).nextBytes(bytes);
        return bytes;
    }

    private static Copies open(Path root, Storage source, Runnable cancellationCheck) {
        return new Copies(source, new StoreSettings(Map.of(), root, CAPACITY, null), file -> {}, cancellationCheck);
    }

    private Copies open() {
        return open(root, calls.wrap(Storage.local()), () -> {});
    }

    private static Copy want(Copies copies, Path file, int offset, int length) {
        Copy copy = copies.hold(List.of(new Copies.Original(Location.of(file), "1")))
                .get(0);
        copy.want(offset, length);
        return copy;
    }

    /** Checks the bytes, and tells how many requests they took. */
    private int fetch(Copies copies, String name, int offset, int length) throws IOException {
        calls.heal();
        Copy copy = want(copies, root.resolve(name), offset, length);
        copies.fetchAll();
        assertThat(Arrays.copyOfRange(Files.readAllBytes(copy.path()), offset, offset + length))
                .isEqualTo(Arrays.copyOfRange(content(name), offset, offset + length));
        return Collections.frequency(calls.calls(), "readWithin");
    }

    private int fetch(String name, int offset, int length) throws IOException {
        try (Copies copies = open()) {
            return fetch(copies, name, offset, length);
        }
    }

    @Test
    void fetchesOnlyWhatIsMissing() throws IOException {
        assertThat(fetch("a", 40_000, 10_000)).isEqualTo(1);
        assertThat(fetch("a", 41_000, 5_000)).isZero();
        assertThat(fetch("a", 0, SIZE)).isEqualTo(2);
    }

    @Test
    void evictsWhatNoStatementHolds() throws IOException {
        try (Copies holder = open()) {
            fetch(holder, "a", 0, SIZE);
            fetch("b", 0, SIZE);
            fetch("c", 0, SIZE);

            assertThat(fetch("a", 0, SIZE)).isZero();
            assertThat(fetch("b", 0, SIZE)).isEqualTo(1);
        }
    }

    @Test
    void refusesWhatIsLargerThanTheCacheBeforeItDownloads() {
        try (Copies copies = open()) {
            List.of("a", "b", "c").forEach(name -> want(copies, root.resolve(name), 0, SIZE));

            assertThatThrownBy(copies::fetchAll).hasMessageContainingAll("cacheSize", "cluster");
            assertThat(calls.calls()).doesNotContain("readWithin");
        }
    }

    @Test
    void anotherProcessHoldsItsFilesUntilItDies() throws Exception {
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Holder.class.getName(),
                        root.toString())
                .start();
        try {
            assertThat(other.inputReader(UTF_8).readLine()).isEqualTo("holding");
            assertThat(fetch("a", 0, SIZE)).isZero();
            assertThatThrownBy(() -> fetch("c", 0, SIZE)).hasMessageContaining("open statements hold");
        } finally {
            other.destroyForcibly().waitFor();
        }
        assertThat(fetch("c", 0, SIZE)).isEqualTo(1);
    }

    /** Holds two files for as long as its input is open. */
    public static final class Holder {
        private Holder() {}

        public static void main(String[] arguments) throws IOException {
            Path root = Path.of(arguments[0]);
            try (Copies copies = open(root, Storage.local(), () -> {})) {
                want(copies, root.resolve("a"), 0, SIZE);
                want(copies, root.resolve("b"), 0, SIZE);
                copies.fetchAll();
                System.out.println("holding");
                System.in.readAllBytes();
            }
        }
    }

    @Test
    void aFailedDownloadLeavesNothingThatPassesForData() throws IOException {
        try (Copies copies = open()) {
            want(copies, root.resolve("a"), 0, SIZE);
            calls.failAt(0, FaultyStorage.Fault.REPLY_LOST);
            assertThatThrownBy(copies::fetchAll).hasMessageContaining("readWithin");
        }
        assertThat(fetch("a", 0, SIZE)).isEqualTo(1);
    }

    @Test
    void stopsWhenTheStatementIsCancelled() {
        Runnable cancelled = () -> {
            throw ErrorCode.CANCELLED.exception("Cancelled.");
        };
        try (Copies copies = open(root, Storage.local(), cancelled)) {
            assertThatThrownBy(() -> want(copies, root.resolve("a"), 0, SIZE)).hasMessage("Cancelled.");
        }
    }

    @Test
    void survivesBeingDeletedAndRefusesAFolderThatOthersCanRead() throws IOException {
        assumeTrue(root.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path folder = PrivateFolder.nameIn(root);
        fetch("a", 0, SIZE);
        Storage.local().deleteTree(Location.of(folder));
        assertThat(fetch("a", 0, SIZE)).isEqualTo(1);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");

        Storage.local().deleteTree(Location.of(folder));
        Files.setPosixFilePermissions(Files.createDirectory(folder), PosixFilePermissions.fromString("rwxr-xr-x"));
        assertThatThrownBy(this::open).hasMessageContainingAll("only its owner", "cacheDirectory");
    }
}
