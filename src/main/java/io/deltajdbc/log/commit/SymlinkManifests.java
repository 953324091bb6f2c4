package io.deltajdbc.log.commit;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.FileKey;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.action.RemoveFile;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.log.schema.Partitioning;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The lists of a table's data files, one for each partition, through which Presto, Athena and Hive read it. */
final class SymlinkManifests {
    private static final String FOLDER = "_symlink_format_manifest";
    private static final String FILE = "manifest";
    private static final String ESCAPED_BY_HIVE = "\"#%'*/:=?\\{[]^\u007F";
    private static final int MOST_ROUNDS = 5;

    private final Snapshot committed;
    private final DeltaLog log;
    private final Storage storage;
    private final Location root;

    SymlinkManifests(Snapshot committed) {
        this.committed = committed;
        this.log = committed.log();
        this.storage = log.storage();
        this.root = log.location().child(FOLDER);
    }

    /** What in a table a plain list of files would misrepresent, if the table asks for manifests. */
    static Optional<String> obstacle(Metadata metadata, Collection<AddFile> files) {
        if (!metadata.get(TableProperty.SYMLINK_MANIFEST)) {
            return Optional.empty();
        }
        if (metadata.columnMapping() != ColumnMapping.NONE) {
            return Optional.of("column mapping");
        }
        boolean vectors = metadata.get(TableProperty.DELETION_VECTORS)
                || files.stream().anyMatch(file -> file.deletionVector() != null);
        return vectors ? Optional.of("deletion vectors") : Optional.empty();
    }

    /** Rewrites those that a commit has outdated, if the table asks for manifests. */
    void update(Snapshot previous, List<Action> actions) {
        if (!committed.metadata().get(TableProperty.SYMLINK_MANIFEST)) {
            return;
        }
        boolean all = !previous.metadata().get(TableProperty.SYMLINK_MANIFEST)
                || !previous.metadata()
                        .partitionColumns()
                        .equals(committed.metadata().partitionColumns())
                || storage.status(root).isEmpty();
        Set<Location> outdated = all ? present() : new HashSet<>();
        if (all) {
            outdated.addAll(manifests(committed).keySet());
        }
        for (Action action : actions) {
            if (action instanceof AddFile added) {
                outdated.add(manifestOf(added, committed));
            } else if (action instanceof RemoveFile removed) {
                // A remove action need not say what partition its file was in.
                previous.state()
                        .files()
                        .get(FileKey.pathOf(removed))
                        .ifPresent(file -> outdated.add(manifestOf(file, previous)));
            }
        }
        // A later commit may have written its manifests first, and ours have then replaced them.
        Snapshot table = committed;
        for (int round = 0; round < MOST_ROUNDS && !outdated.isEmpty(); round++) {
            write(outdated, table);
            Snapshot latest = log.latest();
            if (latest.version() == table.version()) {
                return;
            }
            table = latest;
        }
    }

    private void write(Set<Location> outdated, Snapshot table) {
        obstacle(table.metadata(), table.files()).ifPresent(feature -> {
            throw ErrorCode.NOT_SUPPORTED.exception("Manifests cannot describe a table with %s.", feature);
        });
        Map<Location, StringBuilder> contents = manifests(table);
        for (Location manifest : outdated) {
            StringBuilder lines = contents.get(manifest);
            if (lines != null) {
                storage.replace(manifest, lines.toString().getBytes(StandardCharsets.UTF_8));
            } else if (manifest.parent().equals(root)) {
                storage.delete(manifest);
            } else {
                storage.deleteTree(manifest.parent());
            }
        }
    }

    private Map<Location, StringBuilder> manifests(Snapshot table) {
        Map<Location, StringBuilder> contents = new HashMap<>();
        if (table.metadata().partitionColumns().isEmpty()) {
            contents.put(root.child(FILE), new StringBuilder());
        }
        for (AddFile file : table.files()) {
            Location data = log.locate(file);
            // Hadoop's spelling, which is not percent-encoded.
            contents.computeIfAbsent(manifestOf(file, table), unused -> new StringBuilder())
                    .append(data.scheme())
                    .append(data.authority().isEmpty() ? ":" : "://" + data.authority())
                    .append(data.path())
                    .append('\n');
        }
        return contents;
    }

    private Set<Location> present() {
        Set<Location> found = new HashSet<>();
        storage.walk(root, child -> {
            if (!child.isFolder() && child.name().equals(FILE)) {
                found.add(child.location());
            }
            return true;
        });
        return found;
    }

    /** Readers take the partition's values from the folder's name, so it is spelled exactly as Hive would. */
    private Location manifestOf(AddFile file, Snapshot table) {
        Location folder = root;
        for (String column : table.metadata().partitionColumns()) {
            String value = file.partitionValues().texts().get(column);
            folder = folder.child(escape(column)
                    + '='
                    + (value == null || value.isEmpty() ? Partitioning.NULL_FOLDER : escape(value)));
        }
        return folder.child(FILE);
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.chars()
                .forEach(c -> escaped.append(
                        c < ' ' || ESCAPED_BY_HIVE.indexOf(c) >= 0
                                ? "%" + HexFormat.of().withUpperCase().toHexDigits((byte) c)
                                : String.valueOf((char) c)));
        return escaped.toString();
    }
}
