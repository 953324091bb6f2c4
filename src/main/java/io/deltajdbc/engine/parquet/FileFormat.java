package io.deltajdbc.engine.parquet;

import io.deltajdbc.types.TypeKind;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * All that a scan must know of a file beforehand. Files of one format are read together.
 *
 * @param misread the kinds of values that must be read from a {@link CorrectedCopy}
 */
public record FileFormat(Shape.Struct shape, Calendar calendar, Set<TypeKind> misread) {
    public static FileFormat of(Path file) {
        Footer footer = Footer.read(file);
        return new FileFormat(footer.shape(), footer.calendar(), CorrectedCopy.neededFor(footer));
    }

    /**
     * An LRU cache of the formats of tables' data files, which never change. Any thread may use it. Loading Caffeine
     * instead would add 60 ms to the first row.
     */
    public static final class Cache {
        private static final int MOST_FILES = 100_000;
        private static final int MOST_FORMATS = 1_000;

        private record Key(String file, long size, long modificationTime) {}

        private final Map<Key, FileFormat> byFile = recent(MOST_FILES);
        private final Map<FileFormat, FileFormat> distinct = recent(MOST_FORMATS);

        public FileFormat of(Path file, long size, long modificationTime) {
            Key key = new Key(file.toString(), size, modificationTime);
            FileFormat format = byFile.get(key);
            if (format == null) {
                format = distinct.computeIfAbsent(FileFormat.of(file), first -> first);
                byFile.put(key, format);
            }
            return format;
        }

        private static <K> Map<K, FileFormat> recent(int most) {
            return Collections.synchronizedMap(new LinkedHashMap<K, FileFormat>(16, 0.75f, true) {
                @Override
                protected boolean removeEldestEntry(Map.Entry<K, FileFormat> eldest) {
                    return size() > most;
                }
            });
        }
    }
}
