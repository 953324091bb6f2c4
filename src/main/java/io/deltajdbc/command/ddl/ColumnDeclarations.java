package io.deltajdbc.command.ddl;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.error.Warnings;
import io.deltajdbc.log.schema.FieldKeys;
import io.deltajdbc.plan.bind.context.BoundQuery;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.sql.tree.ColumnDefinition;
import io.deltajdbc.types.ArrayType;
import io.deltajdbc.types.BoundedStringType;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.FieldMetadata;
import io.deltajdbc.types.MapType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import io.deltajdbc.types.StructType;
import io.deltajdbc.types.TypeText;
import io.deltajdbc.types.Types;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Columns as statements declare them and as schemas store them. A stored column has STRING for each CHAR and VARCHAR,
 * and its whole declared type in its metadata.
 */
public final class ColumnDeclarations {
    private ColumnDeclarations() {}

    /** The field with its type as declared. */
    static StructField declare(ColumnDefinition column) {
        if (Stream.of(column.defaultValue(), column.generatedAs(), column.identity())
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "The column %s can have only one of DEFAULT, GENERATED ALWAYS AS and IDENTITY.",
                    Names.quote(column.name()));
        }
        FieldMetadata metadata = FieldMetadata.EMPTY;
        if (column.comment() != null) {
            metadata = metadata.with(FieldMetadata.COMMENT, column.comment());
        }
        // DEFAULT NULL says nothing, and would cost the table a feature.
        if (column.defaultValue() != null && !column.defaultValue().text().equalsIgnoreCase("NULL")) {
            metadata = metadata.with(
                    FieldKeys.CURRENT_DEFAULT, column.defaultValue().text());
        }
        if (column.generatedAs() != null) {
            metadata = metadata.with(
                    FieldKeys.GENERATION_EXPRESSION, column.generatedAs().text());
        }
        StructField field = new StructField(column.name(), column.type(), column.nullable(), metadata);
        return column.identity() == null ? field : asIdentity(field, column.identity());
    }

    /** As in Spark, all are nullable, and a copy of a table's column keeps its comment and its length. */
    public static StructType ofQuery(BoundQuery query) {
        return new StructType(
                query.outputs().stream().map(ColumnDeclarations::ofOutput).toList());
    }

    /** From the declared form of a top-level field to the stored one. */
    static StructField collapse(StructField field) {
        return field.type().contains(BoundedStringType.class::isInstance)
                ? field.withType(BoundedStringType.erase(field.type()))
                        .withMetadata(field.metadata().with(FieldKeys.DECLARED_TYPE, TypeText.parsable(field.type())))
                : field;
    }

    /** From the stored form to the declared one. */
    public static StructField expand(StructField field) {
        return expand(field, field.type());
    }

    private static StructField expand(StructField field, DataType declaredAbove) {
        DataType declared =
                field.metadata().text(FieldKeys.DECLARED_TYPE).map(Parser::type).orElse(declaredAbove);
        return field.withType(overlay(field.type(), declared))
                .withMetadata(field.metadata().without(FieldKeys.DECLARED_TYPE));
    }

    /** The stored type, whose fields have their metadata, with the lengths of the declared one. */
    private static DataType overlay(DataType stored, DataType declared) {
        if (stored instanceof StructType struct && declared instanceof StructType other) {
            return new StructType(struct.fields().stream()
                    .map(field ->
                            expand(field, other.find(field.name()).orElse(field).type()))
                    .toList());
        }
        if (stored instanceof ArrayType array && declared instanceof ArrayType other) {
            return new ArrayType(overlay(array.element(), other.element()), array.containsNull());
        }
        if (stored instanceof MapType map && declared instanceof MapType other) {
            return new MapType(
                    overlay(map.key(), other.key()), overlay(map.value(), other.value()), map.valueContainsNull());
        }
        return stored == PrimitiveType.STRING && declared instanceof BoundedStringType ? declared : stored;
    }

    private static StructField ofOutput(BoundQuery.Output output) {
        FieldMetadata source = output.origin() == null
                ? FieldMetadata.EMPTY
                : output.origin().field().metadata();
        FieldMetadata kept = FieldMetadata.EMPTY;
        for (String key : List.of(FieldMetadata.COMMENT, FieldKeys.DECLARED_TYPE)) {
            kept = source.text(key).isPresent()
                    ? kept.with(key, source.text(key).get())
                    : kept;
        }
        return new StructField(output.label(), Types.plain(output.type()), true, kept);
    }

    static StructField asIdentity(StructField column, ColumnDefinition.Identity identity) {
        if (!column.type().kind().isIntegral()) {
            throw ErrorCode.TYPE_MISMATCH.exception(
                    "The identity column %s must be BIGINT, not %s.", Names.quote(column.name()), column.type());
        }
        if (column.type() != PrimitiveType.BIGINT) {
            Warnings.raise(
                    "The identity column %s is BIGINT rather than %s, as Delta allows no other type. It can still be read with getInt.",
                    Names.quote(column.name()), column.type());
        }
        if (identity.step() == 0) {
            throw ErrorCode.INVALID_STATEMENT.exception(
                    "The identity column %s cannot have an increment of 0.", Names.quote(column.name()));
        }
        return column.withType(PrimitiveType.BIGINT)
                .withMetadata(column.metadata()
                        .without(FieldKeys.CURRENT_DEFAULT)
                        .with(FieldKeys.IDENTITY_START, identity.start())
                        .with(FieldKeys.IDENTITY_STEP, identity.step())
                        .with(FieldKeys.IDENTITY_ALLOWS_INSERT, identity.allowsExplicit()));
    }
}
