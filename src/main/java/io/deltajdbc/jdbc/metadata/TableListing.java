package io.deltajdbc.jdbc.metadata;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.session.Listings;
import io.deltajdbc.session.Listings.Entry;
import io.deltajdbc.storage.Storage;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The schemas, tables and views that match two patterns.  */
record TableListing(Listings listings, NamePattern schemaPattern, NamePattern tablePattern) {
    record Match(String schema, Entry entry) {
        String type() {
            return typeOf(entry.kind());
        }

        /** A temporary view's name takes no schema. */
        @Nullable
        String qualifier() {
            return entry.kind() == Listings.Kind.TEMPORARY_VIEW ? null : schema;
        }
    }

    static ResultSet types() {
        Listing listing = new Listing(Layouts.TABLE_TYPES);
        Arrays.stream(Listings.Kind.values())
                .map(TableListing::typeOf)
                .distinct()
                .sorted()
                .forEach(type -> listing.row().set("TABLE_TYPE", type));
        return listing.result();
    }

    ResultSet schemas() {
        Listing listing = new Listing(Layouts.SCHEMAS);
        listings.schemas(schemaPattern::matches).forEach(schema -> listing.row().set("TABLE_SCHEM", schema));
        return listing.result();
    }

    ResultSet tables(String @Nullable [] types) {
        Listing listing = new Listing(Layouts.TABLES);
        matches().stream()
                .filter(match -> types == null || Arrays.stream(types).anyMatch(match.type()::equalsIgnoreCase))
                .sorted(Comparator.comparing(Match::type))
                .forEach(match -> listing.row()
                        .set("TABLE_SCHEM", match.qualifier())
                        .set("TABLE_NAME", match.entry().name())
                        .set("TABLE_TYPE", match.type())
                        .set("REMARKS", comment(match)));
        return listing.result();
    }

    /** In order of schema, then name. */
    List<Match> matches() {
        List<Match> matches = new ArrayList<>();
        for (String schema : listings.schemas(name -> schemaPattern.matches(name) || schemaPattern.matches(""))) {
            listings.entries(schema, tablePattern::matches).stream()
                    .map(entry -> new Match(schema, entry))
                    .filter(match -> schemaPattern.matches(Objects.requireNonNullElse(match.qualifier(), "")))
                    .forEach(matches::add);
        }
        matches.sort(Comparator.comparing(match -> match.qualifier() != null));
        return matches;
    }

    /** A table's comment is in its log, which is only opened for a table that was asked for by name. */
    private @Nullable String comment(Match match) {
        if (match.entry().kind() != Listings.Kind.TABLE
                || !tablePattern.spells(match.entry().name())) {
            return match.entry().comment();
        }
        try {
            return listings.definition(match.schema(), match.entry().name()).comment();
        } catch (DeltaException unreadable) {
            throwIfTransient(unreadable);
            return null;
        }
    }

    /** A table that cannot be read only for now must not look as if it had nothing to tell. */
    static void throwIfTransient(DeltaException unreadable) {
        ErrorCode code = unreadable.code();
        if (code == ErrorCode.CANCELLED
                || code == ErrorCode.TIMED_OUT
                || (code == ErrorCode.STORAGE && !Storage.isDenial(unreadable))) {
            throw unreadable;
        }
    }

    private static String typeOf(Listings.Kind kind) {
        return switch (kind) {
            case TABLE -> "TABLE";
            case VIEW, TEMPORARY_VIEW -> "VIEW";
        };
    }
}
