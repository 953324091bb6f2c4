package io.deltajdbc.log.action;

import io.deltajdbc.log.feature.TableFeature;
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

    /** Whether the table may use the feature. For many, a property says whether it does. */
    public boolean supports(TableFeature feature) {
        return writerFeatures.contains(feature.featureName())
                || readerFeatures.contains(feature.featureName())
                || feature.isImpliedBy(minReaderVersion, minWriterVersion);
    }

    /** The names of all its features, listed or implied, in order. */
    public Set<String> featureNames() {
        Set<String> names = new TreeSet<>(writerFeatures);
        names.addAll(readerFeatures);
        for (TableFeature feature : TableFeature.values()) {
            if (supports(feature)) {
                names.add(feature.featureName());
            }
        }
        return names;
    }
}
