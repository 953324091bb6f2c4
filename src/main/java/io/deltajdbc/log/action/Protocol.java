package io.deltajdbc.log.action;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a table demands of its readers and writers. Features are listed only from reader version 3 and writer version
 * 7; below those, the version implies them.
 */
public record Protocol(
        int minReaderVersion,
        int minWriterVersion,
        Set<String> readerFeatures,
        Set<String> writerFeatures,
        OtherFields other)
        implements Action {
    public static final int READER_LISTS_FEATURES = 3;
    public static final int WRITER_LISTS_FEATURES = 7;

    public Protocol {
        readerFeatures = Collections.unmodifiableSet(new TreeSet<>(readerFeatures));
        writerFeatures = Collections.unmodifiableSet(new TreeSet<>(writerFeatures));
    }
}
