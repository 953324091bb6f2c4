package io.deltajdbc.load;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.load.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The records of a CSV file that are not blank, each with its line, up to the footer. */
final class CsvRecords implements AutoCloseable {
    @SuppressWarnings("ArrayRecordComponent") // A record lives for one row and is never compared.
    record Line(long number, String[] cells, boolean afterBlank) {
        /** The number of cells up to the last one that holds something. */
        int span() {
            int span = cells.length;
            while (span > 0 && cells[span - 1].isBlank()) {
                span--;
            }
            return span;
        }
    }

    private static final String DOS_END_OF_FILE = "\u001A";

    private final TextFile file;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final int footer;
    private final Deque<Line> ahead = new ArrayDeque<>();

    CsvRecords(TextFile file, CSVFormat format, int footer) {
        this.file = file;
        this.footer = footer;
        try {
            this.parser = format.parse(file.open());
        } catch (IOException e) {
            throw file.failure(e);
        }
        this.records = parser.iterator();
    }

    @Nullable
    Line next() {
        while (ahead.size() <= footer) {
            Line line = read();
            if (line == null) {
                return null;
            }
            ahead.add(line);
        }
        return ahead.remove();
    }

    private @Nullable Line read() {
        for (boolean afterBlank = false; ; afterBlank = true) {
            long number = parser.getCurrentLineNumber() + 1;
            try {
                if (!records.hasNext()) {
                    return null;
                }
            } catch (UncheckedIOException e) {
                IOException cause = Objects.requireNonNull(e.getCause());
                throw cause instanceof CSVException ? unbalanced(number, cause) : file.failure(cause);
            }
            CSVRecord record = records.next();
            long comments =
                    record.hasComment() ? (record.getComment() + "\n").lines().count() : 0;
            Line line = new Line(number + comments, record.values(), afterBlank);
            if (line.span() > 0 && !(record.size() == 1 && record.get(0).equals(DOS_END_OF_FILE))) {
                return line;
            }
        }
    }

    private DeltaException unbalanced(long line, Throwable cause) {
        return ErrorCode.MALFORMED_FILE.exception(
                cause,
                "%s, line %d: a quoted field is not closed where it should be. Correct it, or set the option `escape` or `quote`.",
                file.name(),
                line);
    }

    @Override
    public void close() {
        try {
            parser.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
