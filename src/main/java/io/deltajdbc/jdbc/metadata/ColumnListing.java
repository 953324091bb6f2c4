package io.deltajdbc.jdbc.metadata;

import io.deltajdbc.catalog.TableColumn;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.jdbc.metadata.TableListing.Match;
import io.deltajdbc.jdbc.result.DeltaResultSet;
import io.deltajdbc.jdbc.value.SqlType;
import io.deltajdbc.session.Listings;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.Names;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypeKind;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to {@code getColumns}. A table that is damaged or denied is left out, with a warning on the result. */
final class ColumnListing {
    private static final int MOST_BYTES_PER_CHARACTER = 4;

    private final Listings listings;
    private final NamePattern pattern;
    private final boolean nestedAsJson;
    private final Listing listing = new Listing(Layouts.COLUMNS);

    ColumnListing(Listings listings, NamePattern pattern, boolean nestedAsJson) {
        this.nestedAsJson = nestedAsJson;
        this.listings = listings;
        this.pattern = pattern;
    }

    ResultSet list(List<Match> tables) {
        List<String> problems = new ArrayList<>();
        for (Match table : tables) {
            try {
                addTable(table);
            } catch (DeltaException unreadable) {
                TableListing.throwIfTransient(unreadable);
                String name = Names.dotted(List.of(table.schema(), table.entry().name()));
                problems.add("The columns of " + name + " are left out. " + unreadable.getMessage());
            }
        }
        DeltaResultSet result = listing.result();
        problems.forEach(result::warn);
        return result;
    }

    private void addTable(Match table) {
        List<TableColumn> columns =
                listings.definition(table.schema(), table.entry().name()).columns();
        for (int index = 0; index < columns.size(); index++) {
            if (pattern.matches(columns.get(index).name())) {
                addColumn(table, columns.get(index), index + 1);
            }
        }
    }

    private void addColumn(Match table, TableColumn column, int position) {
        DataType declared = column.declaredType();
        SqlType type = SqlType.of(nestedAsJson && declared.kind().isNested() ? PrimitiveType.STRING : declared);
        boolean nullable = column.field().nullable();
        listing.row()
                .set("TABLE_SCHEM", table.qualifier())
                .set("TABLE_NAME", table.entry().name())
                .set("COLUMN_NAME", column.name())
                .set("DATA_TYPE", type.code())
                .set("TYPE_NAME", type.name())
                .set("COLUMN_SIZE", type.precision() == 0 ? null : type.precision())
                .set("DECIMAL_DIGITS", hasScale(type) ? type.scale() : null)
                .set("NUM_PREC_RADIX", type.kind().isNumeric() ? 10 : null)
                .set("NULLABLE", nullable ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls)
                .set("REMARKS", column.comment().orElse(null))
                .set("COLUMN_DEF", column.defaultValue().orElse(null))
                .set("CHAR_OCTET_LENGTH", octets(type))
                .set("ORDINAL_POSITION", position)
                .set("IS_NULLABLE", yesOrNo(nullable))
                .set("IS_AUTOINCREMENT", yesOrNo(column.isIdentity()))
                .set("IS_GENERATEDCOLUMN", yesOrNo(column.generatedAs().isPresent()));
    }

    static boolean hasScale(SqlType type) {
        return type.kind().isIntegral() || type.code() == Types.DECIMAL || type.code() == Types.TIMESTAMP;
    }

    private static @Nullable Integer octets(SqlType type) {
        return type.kind() == TypeKind.STRING || type.kind() == TypeKind.BINARY
                ? (int) Math.min(SqlType.UNBOUNDED, (long) type.precision() * MOST_BYTES_PER_CHARACTER)
                : null;
    }

    private static String yesOrNo(boolean truth) {
        return truth ? "YES" : "NO";
    }
}
