package io.deltajdbc.sql;

import io.deltajdbc.error.Warnings;
import io.deltajdbc.sql.token.DoubleQuotes;
import io.deltajdbc.sql.tree.Change;
import io.deltajdbc.sql.tree.Query;
import io.deltajdbc.sql.tree.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Caches parsed queries and DML, as frameworks prepare the same few texts again for each call. Loading Caffeine instead
 * would add 60 ms to the first row.
 */
final class RecentStatements {
    private static final int MAX_ENTRIES = 256;
    private static final int MAX_LENGTH = 4_000;

    private record Entry(DoubleQuotes doubleQuotes, ParsedStatement parsed, List<String> warnings) {}

    private final Map<String, Entry> entries = new ConcurrentHashMap<>();

    /** Raises the warnings about the text whether or not it is parsed again. */
    ParsedStatement get(String sql, DoubleQuotes doubleQuotes, Supplier<ParsedStatement> parse) {
        if (sql.length() > MAX_LENGTH) {
            return parse.get();
        }
        Entry entry = entries.get(sql);
        if (entry == null || entry.doubleQuotes() != doubleQuotes) {
            Warnings warnings = new Warnings();
            entry = new Entry(doubleQuotes, warnings.collect(parse), warnings.messages());
            keep(sql, entry);
        }
        for (String warning : entry.warnings()) {
            Warnings.raise("%s", warning);
        }
        return entry.parsed();
    }

    private void keep(String sql, Entry entry) {
        // Other statements seldom come twice, and a SET may hold a secret.
        Statement statement = entry.parsed().statement();
        if (statement instanceof Query || statement instanceof Change || statement instanceof Statement.Returning) {
            // Starting afresh costs each text in use one more parse, and spares every hit a lock.
            if (entries.size() >= MAX_ENTRIES) {
                entries.clear();
            }
            entries.put(sql, entry);
        }
    }
}
