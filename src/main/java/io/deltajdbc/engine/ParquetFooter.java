package io.deltajdbc.engine;

import io.deltajdbc.engine.parquet.Footer;
import io.deltajdbc.engine.parquet.FooterBounds;
import io.deltajdbc.log.schema.Bounds;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Storage;
import io.deltajdbc.types.StructType;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a Parquet file says about itself. Reading it does not load the executor. */
public final class ParquetFooter {
    private final Footer footer;

    private ParquetFooter(Footer footer) {
        this.footer = footer;
    }

    /** Refuses, by name, a file that is missing or is not Parquet. */
    public static ParquetFooter read(Storage storage, Location file) {
        return new ParquetFooter(Footer.read(storage, file));
    }

    /** Refuses, by name, a column whose type Spark does not have. */
    public StructType schema() {
        return footer.schema();
    }

    public long rowCount() {
        return footer.rowCount();
    }

    /** The names of the columns, other than nested ones, whose statistics show nothing but NULL. */
    public Set<String> columnsWithoutValues() {
        return footer.columnsWithoutValues();
    }

    /** What can be trusted of the statistics of those columns that the file holds. */
    public Map<LeafColumn, Bounds> bounds(List<LeafColumn> columns) {
        return FooterBounds.of(footer, columns);
    }
}
