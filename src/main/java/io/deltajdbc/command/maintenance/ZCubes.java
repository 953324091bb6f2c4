package io.deltajdbc.command.maintenance;

import io.deltajdbc.json.Json;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.types.Names;
import io.deltajdbc.write.WriteReport;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Groups a clustered table's files into Z-cubes: files that were ordered together, and share Spark's cube tag. */
record ZCubes(List<LeafColumn> columns) {
    private static final String ID_TAG = "ZCUBE_ID";
    private static final String COLUMNS_TAG = "ZCUBE_ZORDER_BY";
    private static final String PROVIDER = "liquid";
    private static final String NO_CUBE = "";

    static List<String> names(List<LeafColumn> columns) {
        return columns.stream().map(column -> Names.dotted(column.path())).toList();
    }

    static long count(List<AddFile> files) {
        return files.stream()
                .flatMap(file -> file.tag(ID_TAG).stream())
                .distinct()
                .count();
    }

    /** Files that are in no cube, with the small cubes that they can join. Cubes of other columns wait for FULL. */
    List<AddFile> worthClustering(List<AddFile> files, long finishedCubeSize) {
        Map<String, List<AddFile>> cubes = files.stream()
                .filter(file -> file.tag(COLUMNS_TAG).map(columnsTag()::equals).orElse(true))
                .collect(Collectors.groupingBy(file -> file.tag(ID_TAG).orElse(NO_CUBE)));
        cubes.entrySet()
                .removeIf(cube ->
                        !cube.getKey().equals(NO_CUBE) && WriteReport.bytes(cube.getValue()) >= finishedCubeSize);
        List<AddFile> chosen = cubes.values().stream().flatMap(List::stream).toList();
        boolean gains = cubes.size() > 1
                || cubes.containsKey(NO_CUBE)
                || chosen.stream().anyMatch(BinPacking::hasManyDeletedRows);
        return gains ? chosen : List.of();
    }

    /** Makes one cube of the files. */
    List<AddFile> mark(List<AddFile> files) {
        String id = UUID.randomUUID().toString();
        return files.stream()
                .map(file -> file.withClusteringProvider(PROVIDER)
                        .withTag(ID_TAG, id)
                        .withTag(COLUMNS_TAG, columnsTag()))
                .toList();
    }

    private String columnsTag() {
        return Json.write(names(columns));
    }
}
