package io.deltajdbc.engine.parquet;

import io.deltajdbc.engine.parquet.Shape.Form;
import io.deltajdbc.engine.parquet.Shape.Leaf;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.DecimalType;
import io.deltajdbc.types.PrimitiveType;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;

/** Maps Parquet's primitive types to Spark's. */
final class LeafTypes {
    private LeafTypes() {}

    static Leaf of(SchemaElement element) {
        LogicalType logical = element.getLogicalType();
        if (logical != null && logical.isSetTIMESTAMP()) {
            return timestamp(logical.getTIMESTAMP());
        }
        if (logical != null && logical.isSetDECIMAL()) {
            return decimal(
                    logical.getDECIMAL().getPrecision(), logical.getDECIMAL().getScale());
        }
        if (element.isSetConverted_type()) {
            return converted(element, element.getConverted_type());
        }
        if (logical == null) {
            return element.isSetType() ? plain(element.getType()) : unknown("an empty group");
        }
        if (logical.isSetSTRING()) {
            return exact(PrimitiveType.STRING);
        }
        return logical.isSetUNKNOWN() ? other(PrimitiveType.VOID) : unknown(String.valueOf(logical.getSetField()));
    }

    private static Leaf plain(Type type) {
        return switch (type) {
            case BOOLEAN -> exact(PrimitiveType.BOOLEAN);
            case INT32 -> exact(PrimitiveType.INT);
            case INT64 -> exact(PrimitiveType.BIGINT);
            case INT96 -> new Leaf(PrimitiveType.TIMESTAMP, Form.INT96, "INT96");
            case FLOAT -> exact(PrimitiveType.FLOAT);
            case DOUBLE -> exact(PrimitiveType.DOUBLE);
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> exact(PrimitiveType.BINARY);
        };
    }

    private static Leaf converted(SchemaElement element, ConvertedType annotation) {
        return switch (annotation) {
            case UTF8 -> exact(PrimitiveType.STRING);
            case ENUM, JSON -> other(PrimitiveType.STRING);
            case BSON -> other(PrimitiveType.BINARY);
            case DECIMAL -> decimal(element.getPrecision(), element.getScale());
            case DATE -> exact(PrimitiveType.DATE);
            case TIMESTAMP_MILLIS, TIMESTAMP_MICROS -> other(PrimitiveType.TIMESTAMP);
            case INT_8 -> exact(PrimitiveType.TINYINT);
            case INT_16 -> exact(PrimitiveType.SMALLINT);
            case INT_32 -> exact(PrimitiveType.INT);
            case INT_64 -> exact(PrimitiveType.BIGINT);
            case UINT_8 -> other(PrimitiveType.SMALLINT);
            case UINT_16 -> other(PrimitiveType.INT);
            case UINT_32 -> other(PrimitiveType.BIGINT);
            case UINT_64 -> other(new DecimalType(20, 0));
            default -> unknown(annotation.name());
        };
    }

    private static Leaf timestamp(TimestampType timestamp) {
        DataType type = timestamp.isIsAdjustedToUTC() ? PrimitiveType.TIMESTAMP : PrimitiveType.TIMESTAMP_NTZ;
        if (timestamp.getUnit().isSetNANOS()) {
            return new Leaf(type, Form.NANOS, "TIMESTAMP(NANOS)");
        }
        return timestamp.getUnit().isSetMICROS() ? exact(type) : other(type);
    }

    private static Leaf decimal(int precision, int scale) {
        return precision < 1 || precision > DecimalType.MAX_PRECISION || scale < 0 || scale > precision
                ? unknown("DECIMAL(" + precision + "," + scale + ")")
                : exact(new DecimalType(precision, scale));
    }

    private static Leaf exact(DataType type) {
        return new Leaf(type, Form.EXACT, type.toString());
    }

    private static Leaf other(DataType type) {
        return new Leaf(type, Form.OTHER, type.toString());
    }

    private static Leaf unknown(String stored) {
        return new Leaf(null, Form.OTHER, stored);
    }
}
