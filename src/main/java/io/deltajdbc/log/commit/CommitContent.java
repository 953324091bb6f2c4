package io.deltajdbc.log.commit;

import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.CommitInfo;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.feature.TableFeature;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.Schemas;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Completes a draft with all that depends on the version that it follows. */
final class CommitContent {

    private static final String ENGINE = CommitInfo.PRODUCT
            + Optional.ofNullable(CommitContent.class.getPackage().getImplementationVersion())
                    .map(version -> "/" + version)
                    .orElse("");

    private CommitContent() {}

    /** @param id tells this commit from all others */
    static List<Action> following(Snapshot previous, CommitDraft draft, UUID id) {
        Snapshot after = previous.with(draft.actions());
        List<Action> actions = new ArrayList<>(RowIds.assign(previous, after, draft.actions()));
        JsonObject info = new JsonObject();
        long time = System.currentTimeMillis();
        if (after.uses(TableFeature.IN_COMMIT_TIMESTAMP)) {
            if (previous.version() >= 0) {
                time = Math.max(time, previous.timestamp().toEpochMilli() + 1);
                if (!previous.uses(TableFeature.IN_COMMIT_TIMESTAMP)) {
                    actions.removeIf(Metadata.class::isInstance);
                    actions.add(
                            0,
                            after.metadata()
                                    .withProperty(
                                            TableProperty.TIMESTAMPS_SINCE_VERSION.key(),
                                            Long.toString(previous.version() + 1))
                                    .withProperty(TableProperty.TIMESTAMPS_SINCE.key(), Long.toString(time)));
                }
            }
            info.with(CommitInfo.IN_COMMIT_TIMESTAMP, time);
        }
        if (TableFeature.TYPE_WIDENING_PREVIEW.isSupportedBy(after.protocol())) {
            actions.replaceAll(action -> action instanceof Metadata metadata
                    ? withTypeChangeVersions(metadata, previous.version() + 1)
                    : action);
        }
        info.with("timestamp", time)
                .with(CommitInfo.TRANSACTION_ID, id.toString())
                .withAll(draft.info())
                .with(
                        "tags",
                        after.uses(TableFeature.ROW_TRACKING)
                                ? RowIds.tags(String.valueOf(draft.info().get("operation")))
                                : null)
                .with("engineInfo", ENGINE)
                .with(CommitInfo.ACTION_COUNT, actions.size() + 1L);
        actions.add(0, new CommitInfo(info.fields()));
        return actions;
    }

    private static Metadata withTypeChangeVersions(Metadata metadata, long version) {
        StructType schema = (StructType) Schemas.withTypeChangeVersions(metadata.schema(), version);
        return schema.equals(metadata.schema()) ? metadata : metadata.withSchema(schema);
    }
}
