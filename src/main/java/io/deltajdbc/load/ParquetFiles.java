package io.deltajdbc.load;

import io.deltajdbc.engine.ParquetFooter;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.plan.Relation;
import io.deltajdbc.storage.Location;
import io.deltajdbc.storage.Requests;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeKind;
import io.deltajdbc.types.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parquet files, under the user's schema or with every column that any of them has. */
final class ParquetFiles implements FileReader {
    private final ReadRequest reading;
    private final StructType schema;

    ParquetFiles(List<Location> files, ReadRequest reading) {
        this.reading = reading;
        StructType declared = reading.declared();
        Map<String, StructField> fields = new LinkedHashMap<>();
        if (declared != null) {
            declared.fields().forEach(field -> fields.put(Names.fold(field.name()), field));
        }
        List<StructType> schemas = files.isEmpty()
                ? List.of()
                : Requests.in(
                        files.get(0),
                        files,
                        file -> ParquetFooter.read(reading.storage(), file).schema(),
                        reading.cancellationCheck());
        for (int index = 0; index < files.size(); index++) {
            Location file = files.get(index);
            for (StructField stored : schemas.get(index).fields()) {
                StructField known = fields.get(Names.fold(stored.name()));
                if (declared == null && (known == null || holds(stored.type(), known.type()))) {
                    fields.put(Names.fold(stored.name()), known == null ? stored : known.withType(stored.type()));
                } else if (known != null && !holds(known.type(), stored.type())) {
                    throw ErrorCode.SCHEMA_MISMATCH.exception(
                            "%s has the column `%s` as %s, which %s does not hold. Read it as it is stored and CAST it.",
                            file, stored.name(), stored.type(), known.type());
                }
            }
        }
        this.schema = (StructType) Types.plain(new StructType(List.copyOf(fields.values())));
    }

    /** The executor would convert whatever it is asked to, by rules that are not Spark's, so only widening is let through. */
    private static boolean holds(DataType wide, DataType narrow) {
        if (wide instanceof DecimalType to && narrow instanceof DecimalType from) {
            return to.scale() >= from.scale() && to.precision() - to.scale() >= from.precision() - from.scale();
        }
        TypeKind to = wide.kind();
        TypeKind from = narrow.kind();
        boolean sameFamily = (to.isIntegral() && from.isIntegral()) || (to.isFloating() && from.isFloating());
        return sameFamily
                ? to.compareTo(from) >= 0
                : Types.plain(wide)
                        .toString()
                        .equalsIgnoreCase(Types.plain(narrow).toString());
    }

    @Override
    public StructType schema() {
        return schema;
    }

    @Override
    public Relation relation(List<Location> files) {
        return new Relation.ParquetFiles(reading.storage(), files, freshColumns());
    }
}
