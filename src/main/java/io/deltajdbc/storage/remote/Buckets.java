package io.deltajdbc.storage.remote;

import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.storage.StoreSettings;
import io.deltajdbc.storage.TemporaryFolder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The buckets, containers and name nodes that one connection has used. Hadoop's own cache of file systems would hand one
 * connection another's credentials.
 */
final class Buckets implements AutoCloseable {
    private final StoreSettings settings;
    private final TemporaryFolder staging;
    private final Map<Location, Bucket> open = new ConcurrentHashMap<>();

    public Buckets(StoreSettings settings) {
        this.settings = settings;
        this.staging = new TemporaryFolder(settings.tempDirectory());
    }

    Storage holding(Location location) {
        return open.computeIfAbsent(location.resolve("/"), top -> {
            StoreKind kind = StoreKind.of(location);
            return Bucket.connect(kind, location, settings.hadoop(), staging);
        });
    }

    @Override
    public void close() {
        open.values().forEach(Bucket::close);
        staging.close();
    }
}
