package io.deltajdbc.command.maintenance;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.DeletionVector;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.List;
import java.util.Map;

/** SHALLOW CLONE: a table with the definition of another, whose log names the other's files where they lie. */
public final class ShallowClone {
    private ShallowClone() {}

    /**
     * @param table new, or to be replaced
     * @param properties to set on top of the source's
     */
    public static CommandOutput run(
            TargetTable table, Snapshot source, String sourceName, Map<String, String> properties) {
        Vacuum.checkSpares(
                source,
                Restore.without(source.files(), source.log().latest().files()),
                "clone version " + source.version() + " of " + sourceName);
        List<AddFile> removed = table.snapshot().files();
        table.stage(removed.stream().map(AddFile::remove).toList());
        // Rows get fresh ids, so the columns in which the source's files keep theirs must not be found.
        table.transaction()
                .adoptDefinition(source.withMetadata(source.metadata().withoutRowIdColumns()));
        if (!properties.isEmpty()) {
            Metadata metadata = table.metadata();
            for (Map.Entry<String, String> property : properties.entrySet()) {
                metadata = metadata.withProperty(property.getKey(), property.getValue());
            }
            table.transaction().updateMetadata(metadata);
        }
        table.stage(source.files().stream()
                .map(file -> borrow(file, source.log(), table.transaction().log()))
                .toList());

        Operation operation = Operation.named("CLONE")
                .with("source", sourceName)
                .with("sourceVersion", source.version())
                .withMetric("sourceTableSize", WriteReport.bytes(source.files()))
                .withMetric("sourceNumOfFiles", source.files().size())
                .withMetric("numRemovedFiles", removed.size())
                .withMetric("numCopiedFiles", 0)
                .withMetric("removedFilesSize", WriteReport.bytes(removed))
                .withMetric("copiedFilesSize", 0);
        table.transaction().record(operation);
        return CommandOutput.ofMetrics(operation.metrics());
    }

    private static AddFile borrow(AddFile file, DeltaLog owner, DeltaLog clone) {
        DeletionVector vector = file.deletionVector();
        return file.withPaths(
                        clone.pathOf(owner.locate(file)), vector == null ? null : vector.absolute(owner.location()))
                .withDataChange();
    }
}
