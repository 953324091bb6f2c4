package io.deltajdbc.storage.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.storage.Location;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemotePutTest {
    private static final byte[] OURS = {1};

    private Optional<byte[]> holder = Optional.empty();
    private int requests;

    @Test
    void aRequestThatLandsLateHasWon() throws Exception {
        Connector.Claim claim = () -> {
            if (++requests == 5) {
                holder = Optional.of(OURS);
            }
            throw new IOException("503");
        };
        assertThat(put(claim).settle(() -> true)).isTrue();
    }

    @Test
    void onlyAnotherWritersContentProvesALoss() throws Exception {
        holder = Optional.of(new byte[] {2});
        assertThat(put(failing(new IOException("503"))).settle(() -> true)).isFalse();
    }

    @Test
    void aConditionThatFailsAfterARequestProvesNothing() {
        assertThatThrownBy(() -> put(failing(new IOException("503"))).settle(() -> requests == 0))
                .isInstanceOf(RemotePut.InDoubt.class);
    }

    @Test
    void aDenialProvesNothingAndIsNotRepeated() {
        assertThatThrownBy(
                        () -> put(failing(new AccessDeniedException("expired"))).settle(() -> true))
                .isInstanceOf(RemotePut.InDoubt.class);
        assertThat(requests).isOne();
    }

    @Test
    void aRenameWhoseDraftIsDeletedHasFailedForGood(@TempDir Path folder) throws IOException {
        Connector connector = new RenamingConnector(localFiles()) {
            @Override
            void write(Location file, InputStream content) throws IOException {
                Files.copy(content, Path.of(file.toUri()));
            }

            @Override
            void move(Location from, Location to) throws IOException {
                throw new IOException("503");
            }
        };
        try (Connector.Claim claim = connector.claim(Location.of(folder.resolve("1.json")), OURS)) {
            assertThatIOException().isThrownBy(() -> put(claim).settle(() -> true));
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void googlesWordThatAFileIsMissingIsChecked(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("1.json"), OURS);
        Connector connector = new GoogleConnector(new FilterFileSystem(localFiles()) {
            @Override
            public org.apache.hadoop.fs.FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
                throw new FileNotFoundException("503 inside a batch");
            }

            @Override
            public org.apache.hadoop.fs.FileStatus[] listStatus(org.apache.hadoop.fs.Path path) {
                return new org.apache.hadoop.fs.FileStatus[] {
                    new org.apache.hadoop.fs.FileStatus(1, false, 1, 1, 0, path)
                };
            }
        });
        assertThat(connector.status(Location.of(file))).isPresent();
        assertThat(connector.status(Location.of(folder.resolve("2.json")))).isEmpty();
    }

    private static FileSystem localFiles() throws IOException {
        FileSystem files = new RawLocalFileSystem();
        files.initialize(URI.create("file:///"), new Configuration(false));
        return files;
    }

    private Connector.Claim failing(IOException failure) {
        return () -> {
            requests++;
            throw failure;
        };
    }

    private RemotePut put(Connector.Claim claim) {
        return new RemotePut(claim, () -> holder, OURS, Duration.ZERO);
    }
}
