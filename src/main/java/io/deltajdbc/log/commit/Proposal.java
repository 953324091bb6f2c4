package io.deltajdbc.log.commit;

import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.FileAction;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.action.Protocol;
import io.deltajdbc.log.action.RemoveFile;
import io.deltajdbc.log.property.IsolationLevel;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.storage.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a transaction asks to commit.
 *
 * @param actions with at most one for each file, application and domain
 * @param newFiles those that the transaction wrote and the actions need
 */
record Proposal(
        Snapshot base,
        List<Action> actions,
        List<Location> newFiles,
        ReadSet reads,
        Operation operation,
        Author author) {
    CommitDraft draft() {
        Map<String, String> metrics = new LinkedHashMap<>();
        operation.metrics().forEach((name, value) -> metrics.put(name, value.toString()));
        JsonObject info = new JsonObject()
                .with("userName", author.userName())
                .with("operation", operation.name())
                .with("operationParameters", operation.parameters())
                .with("readVersion", base.version() < 0 ? null : base.version())
                .with("isolationLevel", isolationLevel().toString())
                .with("isBlindAppend", isBlindAppend())
                .with("operationMetrics", metrics)
                .with("userMetadata", author.userMetadata());
        return new CommitDraft(actions, info.fields());
    }

    boolean changesDefinition() {
        return actions.stream().anyMatch(action -> action instanceof Metadata || action instanceof Protocol);
    }

    /** Whether it adds rows without regard to those that are there. */
    boolean isBlindAppend() {
        return reads.readsNoFiles() && actions.stream().noneMatch(RemoveFile.class::isInstance);
    }

    IsolationLevel isolationLevel() {
        boolean changesNothing =
                actions.stream().allMatch(action -> action instanceof FileAction file && !file.dataChange());
        // Without any action it is a check of what a serializable transaction has read.
        if (changesNothing && !(actions.isEmpty() && reads.includesBlindAppends())) {
            return IsolationLevel.SNAPSHOT_ISOLATION;
        }
        return reads.includesBlindAppends()
                ? IsolationLevel.SERIALIZABLE
                : base.metadata().get(TableProperty.ISOLATION_LEVEL);
    }
}
