package io.deltajdbc.command.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deltajdbc.engine.Execution;
import io.deltajdbc.engine.ParquetFooter;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.Metadata;
import io.deltajdbc.log.commit.Operation;
import io.deltajdbc.log.commit.Transaction;
import io.deltajdbc.log.schema.Partitioning;
import io.deltajdbc.log.schema.Statistics;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.log.snapshot.Snapshot;
import io.deltajdbc.plan.Expression;
import io.deltajdbc.plan.coercion.ValueCasts;
import io.deltajdbc.sql.tree.Maintenance;
import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.BoundedStringType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.Types;
import java.net.URLDecoder;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** CONVERT TO DELTA: writes a log for a folder of Parquet files, which stay as they are. */
public final class ConvertToDelta {
    /** Hive escapes single characters in a folder's name, and leaves a percent sign alone where no code follows. */
    private static final Pattern ESCAPE = Pattern.compile("(%\\p{XDigit}{2})+");

    private final Execution execution;
    private final ZoneId zone;
    private final DeltaLog log;
    private final Maintenance.ConvertToDelta statement;
    private final StructType partitions;

    public ConvertToDelta(Execution execution, ZoneId zone, DeltaLog log, Maintenance.ConvertToDelta statement) {
        this.execution = execution;
        this.zone = zone;
        this.log = log;
        this.statement = statement;
        this.partitions = (StructType) BoundedStringType.erase(statement.partitionSchema());
    }

    /** The table's first version, to commit; none if the folder is a Delta table already. */
    public Optional<Transaction> stage() {
        if (log.exists()) {
            return Optional.empty();
        }
        List<FileStatus> files = dataFiles();
        Transaction transaction =
                Transaction.create(log, Metadata.of(schema(files)).withPartitionColumns(partitions.names()));
        Snapshot table = transaction.snapshot();
        transaction.stage(files.stream().map(file -> describe(file, table)).toList());
        transaction.record(Operation.named("CONVERT")
                .with("numFiles", files.size())
                .with("partitionedBy", partitions.names())
                .with("collectStats", statement.collectStatistics())
                .with("sourceFormat", "parquet")
                .withMetric("numConvertedFiles", files.size()));
        return Optional.of(transaction);
    }

    private List<FileStatus> dataFiles() {
        if (log.storage().status(log.location().child("_spark_metadata")).isPresent()) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "%s is the output of a Spark stream, whose own log says which of its files count. Convert it with Spark.",
                    log.location());
        }
        List<FileStatus> files = new ArrayList<>();
        log.storage().walk(log.location(), file -> {
            boolean hidden = file.name().startsWith(".")
                    || (file.name().startsWith("_")
                            && !(file.isFolder() && file.name().contains("=")));
            if (!hidden && file.isFolder() && file.isLink()) {
                throw ErrorCode.NOT_SUPPORTED.exception(
                        "%s is a link to a folder, which CONVERT TO DELTA does not follow. Move its files in instead.",
                        file.location());
            }
            if (!hidden && !file.isFolder() && file.size() > 0) {
                files.add(file);
            }
            return !hidden;
        });
        if (files.isEmpty()) {
            throw ErrorCode.PATH_NOT_FOUND.exception("There are no Parquet files to convert in %s.", log.location());
        }
        return files;
    }

    private StructType schema(List<FileStatus> files) {
        DataType merged = StructType.of();
        for (FileStatus file : files) {
            merged = merge(merged, Types.plain(footer(file).schema()), "", file);
        }
        List<StructField> fields = new ArrayList<>(((StructType) merged).fields());
        fields.removeIf(field -> partitions.indexOf(field.name()) >= 0);
        fields.addAll(partitions.fields());
        return new StructType(fields);
    }

    private static DataType merge(DataType known, DataType found, String column, FileStatus file) {
        if (known instanceof StructType struct && found instanceof StructType other) {
            List<StructField> fields = new ArrayList<>(struct.fields());
            for (StructField field : other.fields()) {
                int index = struct.indexOf(field.name());
                if (index < 0) {
                    fields.add(field);
                } else {
                    StructField old = fields.get(index);
                    fields.set(index, old.withType(merge(old.type(), field.type(), field.name(), file)));
                }
            }
            return new StructType(fields);
        }
        if (known instanceof ArrayType array && found instanceof ArrayType other) {
            return new ArrayType(merge(array.element(), other.element(), column, file));
        }
        if (known instanceof MapType map && found instanceof MapType other) {
            return new MapType(
                    merge(map.key(), other.key(), column, file), merge(map.value(), other.value(), column, file));
        }
        if (!known.equals(found)) {
            throw ErrorCode.SCHEMA_MISMATCH.exception(
                    "Column %s is %s in %s, but %s in other files. Rewrite the files with one type for it.",
                    column, found, file.location(), known);
        }
        return known;
    }

    private AddFile describe(FileStatus file, Snapshot table) {
        Statistics statistics = Statistics.NONE;
        if (statement.collectStatistics()) {
            ParquetFooter footer = footer(file);
            statistics = Statistics.of(footer.rowCount(), footer.bounds(table.statisticsColumns()));
        }
        return AddFile.of(
                log.pathOf(file.location()),
                table.metadata().partitioning().encode(partitionValues(file)),
                file.size(),
                file.modified().toEpochMilli(),
                statistics);
    }

    private List<@Nullable Object> partitionValues(FileStatus file) {
        List<String> parts =
                List.of(log.location().relativePathTo(file.location()).split("/", -1));
        List<String> folders = parts.subList(0, parts.size() - 1).stream()
                .filter(folder -> folder.contains("="))
                .toList();
        List<String> names = folders.stream()
                .map(folder -> unescape(folder.substring(0, folder.indexOf('='))))
                .toList();
        if (names.size() != partitions.size() || names.stream().anyMatch(name -> partitions.indexOf(name) < 0)) {
            throw ErrorCode.SCHEMA_MISMATCH.exception(
                    "%s lies in folders for the partition columns %s, but the statement declares %s. List them, with"
                            + " their types, in PARTITIONED BY.",
                    file.location(), names, partitions.names());
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (StructField field : partitions.fields()) {
            String folder = folders.get(new StructType(names.stream()
                            .map(name -> new StructField(name, PrimitiveType.STRING))
                            .toList())
                    .indexOf(field.name()));
            values.add(value(folder.substring(folder.indexOf('=') + 1), field, file));
        }
        return values;
    }

    private @Nullable Object value(String escaped, StructField field, FileStatus file) {
        if (escaped.isEmpty() || escaped.equals(Partitioning.NULL_FOLDER)) {
            return null;
        }
        try {
            return new ValueCasts(PrimitiveType.STRING, field.type(), Expression.Cast.Mode.ANSI, zone)
                    .apply(unescape(escaped));
        } catch (DeltaException e) {
            throw e.code()
                    .exception(
                            e,
                            "Cannot read partition column %s of %s. %s",
                            field.name(),
                            file.location(),
                            e.getMessage());
        }
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(codes -> Matcher.quoteReplacement(URLDecoder.decode(codes.group(), UTF_8)));
    }

    private ParquetFooter footer(FileStatus file) {
        execution.checkNotCancelled();
        return ParquetFooter.read(log.storage(), file.location());
    }
}
