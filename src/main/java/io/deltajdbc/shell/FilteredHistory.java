package io.deltajdbc.shell;

import java.time.Instant;
import java.util.regex.Pattern;
import org.jline.reader.impl.history.DefaultHistory;

/** A command history that leaves out settings of Hadoop's file systems, which hold keys and tokens. */
final class FilteredHistory extends DefaultHistory {
    private static final Pattern STORAGE_SETTING = Pattern.compile("(?i)\\bset\\s+\\S*\\bfs\\.");

    @Override
    public void add(Instant time, String line) {
        if (!STORAGE_SETTING.matcher(line).find()) {
            super.add(time, line);
        }
    }
}
