package io.deltajdbc.command.maintenance;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Suggestions;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.Relation.Scan;
import io.deltajdbc.sql.tree.Maintenance;
import io.deltajdbc.sql.tree.SqlText;
import io.deltajdbc.sql.tree.Term;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructType;
import io.deltajdbc.write.DataFiles;
import io.deltajdbc.write.TargetTable;
import io.deltajdbc.write.WriteReport;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** OPTIMIZE: joins small files, and orders rows for skipping (ZORDER BY, CLUSTER BY) or for compression (VORDER). */
public final class Optimize {
    /** Rows are ordered within so many target sizes at a time, which bounds the space that sorting spills to. */
    private static final int FILES_PER_CUBE = 256;
    /** Unless a file size is set, rows are spread over so many files, since one file leaves nothing to skip. */
    private static final int FILES_FOR_SKIPPING = 16;

    private static final int FEWEST_ROWS_FOR_SKIPPING = 4096;
    private static final String VORDER_TAG = "deltaJdbc.vorder";

    private final TargetTable table;
    private final Execution execution;
    private final Maintenance.Optimize statement;
    private final FileRewrite rewrite;
    private final Optional<Long> chosenSize;
    private final long targetSize;

    private Optimize(TargetTable table, Execution execution, Maintenance.Optimize statement) {
        this.table = table;
        this.execution = execution;
        this.statement = statement;
        this.rewrite = new FileRewrite(table, execution);
        this.chosenSize = DataFiles.chosenSize(table);
        this.targetSize = DataFiles.targetSize(table);
    }

    public static CommandOutput run(TargetTable table, Execution execution, Maintenance.Optimize statement) {
        return new Optimize(table, execution, statement).run();
    }

    /** Checks the statement without running it, and gives the columns of its answer. */
    public static StructType describe(TargetTable table, Execution execution, Maintenance.Optimize statement) {
        Optimize optimize = new Optimize(table, execution, statement);
        optimize.checkClauses(table.snapshot().clusteringColumns());
        statement.zorderBy().forEach(optimize::zorderColumn);
        BinPacking.filesWhere(table, execution, statement.where());
        return OptimizeMetrics.COLUMNS;
    }

    private CommandOutput run() {
        List<LeafColumn> clustering = table.snapshot().clusteringColumns();
        checkClauses(clustering);
        List<LeafColumn> zorder =
                statement.zorderBy().stream().map(this::zorderColumn).distinct().toList();
        List<AddFile> files = BinPacking.filesWhere(table, execution, statement.where());
        OptimizeMetrics answer = new OptimizeMetrics(table, files);

        Operation operation = operation(statement.where(), zorder, clustering).with("auto", false);
        if (!clustering.isEmpty()) {
            cluster(new ZCubes(clustering), files);
            operation = operation.with("isFull", statement.full());
            answer.clustered();
        } else if (!zorder.isEmpty()) {
            long cellSize = cellSize(files);
            cubes(files).forEach(cube -> rewrite.replace(cube, inZOrder(cube, zorder, cellSize)));
            answer.zOrdered();
        } else if (statement.vorder()) {
            BinPacking.pack(table, files, targetSize).stream()
                    .filter(bin -> bin.size() > 1 || bin.get(0).deletionVector() != null || !isInVOrder(bin.get(0)))
                    .forEach(bin -> rewrite.replace(bin, inVOrder(bin)));
        } else {
            BinPacking.worthCompacting(table, files, targetSize).forEach(rewrite::compact);
        }
        rewrite.finish(statement.vorder() ? operation.with("vorder", true) : operation);
        return answer.of(rewrite);
    }

    static Operation operation(@Nullable SqlText<Term> where, List<LeafColumn> zorder, List<LeafColumn> clustering) {
        return Operation.named("OPTIMIZE")
                .with("predicate", where == null ? List.of() : List.of(where.text()))
                .with("zOrderBy", ZCubes.names(zorder))
                .with("clusterBy", ZCubes.names(clustering));
    }

    private void cluster(ZCubes cubes, List<AddFile> files) {
        boolean all = statement.full() || (statement.vorder() && !files.stream().allMatch(Optimize::isInVOrder));
        List<AddFile> chosen = all ? files : cubes.worthClustering(files, targetSize * (FILES_PER_CUBE / 4));
        long cellSize = cellSize(files);
        cubes(chosen).forEach(cube -> rewrite.replace(cube, cubes.mark(inZOrder(cube, cubes.columns(), cellSize))));
    }

    private List<List<AddFile>> cubes(List<AddFile> files) {
        return BinPacking.pack(table, files, Math.max(targetSize, DataFiles.DEFAULT_TARGET_SIZE) * FILES_PER_CUBE);
    }

    private long cellSize(List<AddFile> files) {
        long rows = AddFile.knownRows(files);
        long cells = Long.highestOneBit(Math.max(1, Math.min(FILES_FOR_SKIPPING, rows / FEWEST_ROWS_FOR_SKIPPING)));
        return chosenSize.orElse(Math.min(targetSize, WriteReport.bytes(files) / cells + 1));
    }

    private List<AddFile> inZOrder(List<AddFile> cube, List<LeafColumn> columns, long cellSize) {
        Scan scan = rewrite.scan(cube);
        ZOrder order = new ZOrder(table, execution, scan, columns);
        List<Expression> keys = statement.vorder() ? VOrder.keys(table, execution, scan) : order.values();
        int cells = Math.toIntExact(Math.max(1, Math.round((double) WriteReport.bytes(cube) / cellSize)));
        return marked(order.write(cells, keys, new DataFiles(table, execution, 2 * targetSize)));
    }

    private List<AddFile> inVOrder(List<AddFile> bin) {
        DataFiles files = new DataFiles(table, execution, targetSize);
        List<AddFile> sorted = files.rewrite(VOrder.sorted(table, execution, bin));
        // Rows may have come in an order that compresses better, as when they are sorted by a key that others follow.
        boolean gains = WriteReport.bytes(sorted) < WriteReport.bytes(bin);
        return marked(gains ? sorted : smaller(sorted, files.rewrite(rewrite.scan(bin))));
    }

    private static List<AddFile> smaller(List<AddFile> one, List<AddFile> other) {
        return WriteReport.bytes(one) <= WriteReport.bytes(other) ? one : other;
    }

    private List<AddFile> marked(List<AddFile> files) {
        return statement.vorder()
                ? files.stream().map(file -> file.withTag(VORDER_TAG, "true")).toList()
                : files;
    }

    private static boolean isInVOrder(AddFile file) {
        return file.tag(VORDER_TAG).isPresent();
    }

    private void checkClauses(List<LeafColumn> clustering) {
        if (clustering.isEmpty() && statement.full()) {
            throw ErrorCode.WRONG_OBJECT.exception(
                    "OPTIMIZE FULL is for clustered tables, and %s has no CLUSTER BY. Leave out FULL.", table);
        }
        if (!clustering.isEmpty()
                && (statement.where() != null || !statement.zorderBy().isEmpty())) {
            throw ErrorCode.WRONG_OBJECT.exception(
                    "%s is clustered by %s, so OPTIMIZE takes neither WHERE nor ZORDER BY. Leave them out.",
                    table, ZCubes.names(clustering));
        }
    }

    private LeafColumn zorderColumn(List<String> path) {
        String name = Names.dotted(path);
        List<LeafColumn> leaves =
                LeafColumn.allOf(table.schema(), table.metadata().columnMapping());
        LeafColumn column = leaves.stream()
                .filter(leaf -> Names.dotted(leaf.path()).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> ErrorCode.UNKNOWN_COLUMN.exception(
                        "%s has no column or field %s to order by.%s",
                        table, name, Suggestions.didYouMean(name, ZCubes.names(leaves))));
        if (table.metadata().partitioning().contains(path.get(0))) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "%s is a partition column of %s, so each file has one value of it. Leave it out of ZORDER BY.",
                    name, table);
        }
        if (!table.snapshot().statisticsColumns().contains(column) || !ZOrder.canOrderBy(column.type())) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "ZORDER BY %s would skip nothing, since %s keeps no bounds for it. Choose a column of a plain type"
                            + " among the first 32, or list it in the property 'delta.dataSkippingStatsColumns'.",
                    name, table);
        }
        return column;
    }
}
