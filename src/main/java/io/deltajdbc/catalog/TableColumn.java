package io.deltajdbc.catalog;

import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.FieldMetadata;
import io.deltajdbc.types.StructField;
import java.util.Optional;

/** A column with what its table declares about it. */
public record TableColumn(StructField field) {
    public String name() {
        return field.name();
    }

    /** The type with CHAR and VARCHAR where they were declared. */
    public DataType declaredType() {
        return field.metadata().text(FieldKeys.DECLARED_TYPE).map(Parser::type).orElse(field.type());
    }

    public Optional<String> comment() {
        return field.metadata().text(FieldMetadata.COMMENT);
    }

    /** The SQL of its DEFAULT. */
    public Optional<String> defaultValue() {
        return field.metadata().text(FieldKeys.CURRENT_DEFAULT);
    }

    /** The SQL of its GENERATED ALWAYS AS. */
    public Optional<String> generatedAs() {
        return field.metadata().text(FieldKeys.GENERATION_EXPRESSION);
    }

    public boolean isIdentity() {
        return field.metadata().has(FieldKeys.IDENTITY_START);
    }
}
