package io.deltajdbc.load;

import io.deltajdbc.plan.Column;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.storage.Location;
import io.deltajdbc.types.StructType;
import java.util.List;

/** Some files of one format, examined far enough to know their schema. */
interface FileReader {
    StructType schema();

    /** The rows of some of the files, with fresh columns. */
    Relation relation(List<Location> files);

    default List<Column> freshColumns() {
        return schema().fields().stream()
                .map(field -> Column.fresh(field.name(), field.type()))
                .toList();
    }
}
