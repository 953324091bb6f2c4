package io.deltajdbc.log.checkpoint;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.ActionJson;
import io.deltajdbc.log.action.Sidecar;
import io.deltajdbc.log.feature.TableFeature;
import io.deltajdbc.log.parquet.RecordWriter;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.snapshot.LogFile;
import io.deltajdbc.log.snapshot.LogListing;
import io.deltajdbc.log.snapshot.LogReader;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Writes a snapshot as a classic checkpoint, or as a V2 one with a sidecar. */
public final class CheckpointWriter {
    private final Snapshot snapshot;
    private final Storage storage;
    private final Location folder;
    private final CheckpointRows rows;

    public CheckpointWriter(Snapshot snapshot) {
        this.snapshot = snapshot;
        this.storage = snapshot.log().storage();
        this.folder = snapshot.log().folder();
        this.rows = new CheckpointRows(snapshot);
    }

    /** Returns the files that it consists of. */
    public List<FileStatus> write() {
        long keptSince = System.currentTimeMillis()
                - snapshot.metadata().get(TableProperty.DELETED_FILE_RETENTION).toMillis();
        List<Action> files = new ArrayList<>(snapshot.files());
        snapshot.tombstones().stream()
                .filter(tombstone -> tombstone.deletionTimestamp() > keptSince)
                .forEach(files::add);
        List<Action> others = new ArrayList<>(List.of(snapshot.protocol(), snapshot.metadata()));
        others.addAll(snapshot.transactions());
        others.addAll(snapshot.domains());

        List<FileStatus> written =
                snapshot.uses(TableFeature.V2_CHECKPOINT) ? writeV2(others, files) : writeClassic(others, files);
        JsonObject hint = new JsonObject()
                .with("version", snapshot.version())
                .with("size", others.size() + files.size())
                .with(
                        "sizeInBytes",
                        written.stream().mapToLong(FileStatus::size).sum())
                .with("numOfAddFiles", snapshot.files().size());
        storage.replace(folder.child(LogListing.LAST_CHECKPOINT), ActionJson.lines(List.of(hint)));
        return written;
    }

    private List<FileStatus> writeClassic(List<Action> others, List<Action> files) {
        List<Action> all = Stream.concat(others.stream(), files.stream()).toList();
        return List.of(writeParquet(folder.child(name("parquet")), all));
    }

    private List<FileStatus> writeV2(List<Action> others, List<Action> files) {
        FileStatus sidecar =
                writeParquet(folder.child(LogReader.SIDECARS).child(name(UUID.randomUUID() + ".parquet")), files);
        List<JsonObject> lines = new ArrayList<>();
        lines.add(new JsonObject().with("checkpointMetadata", new JsonObject().with("version", snapshot.version())));
        lines.add(ActionJson.write(
                new Sidecar(sidecar.name(), sidecar.size(), sidecar.modified().toEpochMilli())));
        others.forEach(action -> lines.add(ActionJson.write(action)));
        Location manifest = folder.child(name(UUID.randomUUID() + ".json"));
        checkStillTheTable();
        storage.putIfAbsent(manifest, ActionJson.lines(lines));
        return List.of(storage.status(manifest).orElseThrow(), sidecar);
    }

    private FileStatus writeParquet(Location target, List<Action> actions) {
        Location temporary = folder.child("." + target.name() + '.' + UUID.randomUUID() + ".tmp");
        try {
            checkStillTheTable();
            Path local = storage.stagingPath(temporary);
            RecordWriter.write(
                    local,
                    rows.schema(actions),
                    actions.stream().map(rows::row).iterator(),
                    snapshot.metadata().compression());
            storage.publish(local, temporary);
            storage.sync(folder, List.of(temporary));
            checkStillTheTable();
            storage.rename(temporary, target);
            return storage.status(target).orElseThrow();
        } catch (IOException e) {
            throw ErrorCode.STORAGE.exception(e, "Cannot write %s: %s.", target, e.getMessage());
        } finally {
            storage.delete(temporary);
        }
    }

    /** In the log of a table that has taken this one's place, the checkpoint would bring the old one back. */
    private void checkStillTheTable() {
        if (!snapshot.origin().stands(storage)) {
            throw ErrorCode.CONFLICT.exception(
                    "The table at %s was dropped before its checkpoint was written.",
                    snapshot.log().location());
        }
    }

    private String name(String ending) {
        return LogFile.prefix(snapshot.version()) + ".checkpoint." + ending;
    }
}
