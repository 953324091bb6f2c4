package io.deltajdbc.engine.render;

import io.deltajdbc.engine.parquet.FileFormat;
import io.deltajdbc.engine.parquet.FileParts;
import io.deltajdbc.engine.parquet.Shape;
import io.deltajdbc.log.schema.ColumnMapping;
import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads Parquet files that are not a table's, in a pass for each format. */
final class ForeignScan {
    private record Member(long index, Path path) {}

    private final Relation.ParquetFiles relation;
    private final Host host;
    private final Aliases aliases;
    private final List<Column> needed;

    ForeignScan(Relation.ParquetFiles relation, Host host, Aliases aliases) {
        this.relation = relation;
        this.host = host;
        this.aliases = aliases;
        this.needed = relation.data().stream().filter(aliases::isNeeded).toList();
    }

    Select select() {
        List<DataType> types = needed.stream().map(Column::type).toList();
        FileParts parts = new FileParts(needed.stream().map(Column::name).toList(), Set.of(), FileParts.ALL_ROWS);
        Map<FileFormat, List<Member>> groups = new LinkedHashMap<>();
        long index = 0;
        for (Path path : LocalPaths.ofForeign(relation, parts, host)) {
            FileScan.Source source =
                    FileScan.Source.of(path, FileFormat.of(path), types, host).withRawStrings(needed, host);
            groups.computeIfAbsent(source.format(), absent -> new ArrayList<>())
                    .add(new Member(index++, source.path()));
        }
        List<Select> passes = new ArrayList<>();
        groups.forEach((format, members) -> passes.add(pass(format, members)));
        return FileScan.union(passes);
    }

    /** Where a file has a plain column in place of a nested one, it has been found to hold only NULL. */
    private static String value(Column column, FileFormat format, FileScan scan) {
        boolean isGroup = column.type().kind().isNested() || column.type() == PrimitiveType.VARIANT;
        boolean isLeaf =
                format.shape().named(column.name()).map(Shape.Field::shape).orElse(null) instanceof Shape.Leaf;
        return isGroup && isLeaf
                ? LiteralRenderer.of(null, column.type())
                : scan.read(new StructField(column.name(), column.type()));
    }

    private Select pass(FileFormat format, List<Member> members) {
        List<Path> files = members.stream().map(Member::path).toList();
        FileScan scan = new FileScan(
                files, new StoredColumns(format, files.get(0), ColumnMapping.NONE, host, aliases), aliases);
        Map<String, String> values = new LinkedHashMap<>();
        needed.forEach(column -> values.put(aliases.of(column), value(column, format, scan)));
        FileConstants constants = new FileConstants(host, aliases);
        if (!relation.position().isEmpty()) {
            values.put(
                    aliases.of(relation.position().get(0)),
                    constants.add(members.stream().map(Member::index).toList(), PrimitiveType.BIGINT));
            values.put(aliases.of(relation.position().get(1)), FileScan.ROW_INDEX);
        }
        return Select.from(scan.table() + constants.join(), List.of()).project(values);
    }
}
