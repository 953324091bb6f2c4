package io.deltajdbc.session;

import io.deltajdbc.catalog.Catalog;
import io.deltajdbc.catalog.Member;
import io.deltajdbc.catalog.Table;
import io.deltajdbc.cluster.ClusterRunner;
import io.deltajdbc.command.stream.ActiveStreams;
import io.deltajdbc.engine.Engine;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.util.Optional;

/**
 * What one connection works with, on any thread.
 *
 * @param root the URL's folder
 * @param cluster if there is one, it runs queries, changes and OPTIMIZE in the engine's place
 */
public record Warehouse(
        Location root,
        Storage storage,
        Catalog catalog,
        Engine engine,
        ActiveStreams streams,
        Optional<ClusterRunner> cluster) {
    public Table table(Member.Table member) {
        return new Table(member.name().parts(), new DeltaLog(storage, member.location()));
    }
}
