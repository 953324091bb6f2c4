package io.deltajdbc.log.snapshot;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.json.Json;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.DomainMetadata;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.property.TableProperty;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.types.Names;
import java.util.List;
import java.util.Set;

/** The domain in which a clustered table keeps its clustering columns, by their physical names. */
public final class Clustering {
    public static final String DOMAIN = "delta.clustering";

    private static final String COLUMNS = "clusteringColumns";
    private static final int MOST_COLUMNS = 4;

    private Clustering() {}

    static List<LeafColumn> columns(TableState state) {
        List<Object> paths = physicalPaths(state);
        List<LeafColumn> leaves = paths.isEmpty() ? List.of() : leaves(state.metadata());
        return paths.stream()
                .flatMap(path ->
                        leaves.stream().filter(leaf -> leaf.physicalPath().equals(path)))
                .toList();
    }

    public static DomainMetadata domain(Metadata metadata, List<List<String>> columns) {
        if (!metadata.partitionColumns().isEmpty()) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "A table cannot be both partitioned and clustered. Choose one of the two.");
        }
        List<List<String>> paths = columns.stream()
                .map(column -> find(metadata, column).physicalPath())
                .toList();
        if (paths.size() > MOST_COLUMNS || Set.copyOf(paths).size() < paths.size()) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "CLUSTER BY takes up to %d columns, each of them once.", MOST_COLUMNS);
        }
        return ofPaths(paths);
    }

    public static DomainMetadata none() {
        return ofPaths(List.of());
    }

    private static DomainMetadata ofPaths(List<List<String>> paths) {
        return DomainMetadata.of(
                DOMAIN, Json.write(new JsonObject().with(COLUMNS, paths).with("domainName", DOMAIN)));
    }

    /** Refuses a definition that has lost a clustering column, or its statistics. */
    public static void checkKept(TableState before, Metadata changed) {
        for (LeafColumn column : columns(before)) {
            if (leaves(changed).stream().noneMatch(leaf -> leaf.physicalPath().equals(column.physicalPath()))) {
                throw ErrorCode.INVALID_STATEMENT.exception(
                        "The table is clustered by %s, which therefore cannot be dropped. Change CLUSTER BY first.",
                        Names.dotted(column.path()));
            }
            if (isIndexed(before.metadata(), column)) {
                checkIndexed(changed, column);
            }
        }
    }

    private static List<Object> physicalPaths(TableState state) {
        return state.domains()
                .get(DOMAIN)
                .map(domain -> JsonObject.of(Json.parse(domain.configuration())).list(COLUMNS))
                .orElse(List.of());
    }

    private static LeafColumn find(Metadata metadata, List<String> column) {
        List<LeafColumn> leaves = leaves(metadata);
        LeafColumn found = leaves.stream()
                .filter(leaf -> leaf.isWithin(column))
                .findFirst()
                .orElseThrow(() -> ErrorCode.UNKNOWN_COLUMN.exception(
                        "The table has no column %s to cluster by.%s",
                        Names.dotted(column),
                        Suggestions.didYouMean(
                                Names.dotted(column),
                                leaves.stream()
                                        .map(leaf -> Names.dotted(leaf.path()))
                                        .toList())));
        if (found.path().size() > column.size() || !found.isOrdered()) {
            throw ErrorCode.TYPE_MISMATCH.exception(
                    "A table cannot be clustered by %s: only numbers, strings, dates and timestamps have the statistics for it.",
                    Names.dotted(column));
        }
        checkIndexed(metadata, found);
        return found;
    }

    private static boolean isIndexed(Metadata metadata, LeafColumn column) {
        return metadata.indexedColumns().stream()
                .anyMatch(leaf -> leaf.physicalPath().equals(column.physicalPath()));
    }

    /** Spark would write files without the statistics that clustering needs, and could not OPTIMIZE the table. */
    private static void checkIndexed(Metadata metadata, LeafColumn column) {
        if (!isIndexed(metadata, column)) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "A table cannot be clustered by %s without statistics for it. Name it in the table property '%s', or raise '%s'.",
                    Names.dotted(column.path()),
                    TableProperty.STATISTICS_COLUMNS.key(),
                    TableProperty.INDEXED_COLUMNS.key());
        }
    }

    private static List<LeafColumn> leaves(Metadata metadata) {
        return LeafColumn.allOf(metadata.schema(), metadata.columnMapping());
    }
}
