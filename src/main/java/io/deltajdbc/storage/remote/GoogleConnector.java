package io.deltajdbc.storage.remote;

import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;

/** A file that is created without overwriting is uploaded with {@code ifGenerationMatch=0}, and appears when closed. */
final class GoogleConnector extends Connector {
    GoogleConnector(FileSystem files) {
        super(files);
    }

    @Override
    Optional<String> whyUnsafe(Location folder) {
        return Optional.empty();
    }

    @Override
    Claim claim(Location file, byte[] content) {
        return new Claim() {
            private boolean sent;

            @Override
            public void make() throws IOException {
                FSDataOutputStream upload = files.create(path(file), false);
                sent = true;
                send(new ByteArrayInputStream(content), upload);
            }

            @Override
            public boolean withdraw() {
                return !sent;
            }
        };
    }

    /**
     * The connector asks for a status in a batch, and takes any failure of the batch's parts for "not found". To open or
     * list a file, it makes a request of its own, whose failure it reports.
     */
    @Override
    Optional<FileStatus> status(Location location) throws IOException {
        Optional<FileStatus> status = super.status(location);
        if (status.isPresent()) {
            return status;
        }
        try {
            open(location).close();
            return Optional.of(describe(location, files.listStatus(path(location))[0]));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }
}
