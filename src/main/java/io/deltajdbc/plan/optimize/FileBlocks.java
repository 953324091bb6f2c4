package io.deltajdbc.plan.optimize;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.log.schema.PartitionValues;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a long list of files a block at a time. Files that were written together have similar values, so the bounds
 * of a block, which are worked out once, rule out most of them.
 */
final class FileBlocks {
    private static final int FEWEST_FILES = 1024;

    private FileBlocks() {}

    /** The files, in order, in which the condition may be true. */
    static List<AddFile> select(List<AddFile> files, RangeEstimate condition) {
        Predicate<AddFile> mayMatch = file -> condition.over(file).mayBeTrue();
        if (files.size() < FEWEST_FILES) {
            return files.stream().filter(mayMatch).toList();
        }
        return Block.allOf(files).parallelStream()
                .filter(block -> condition.over(block).mayBeTrue())
                .flatMap(block -> block.files.stream().filter(mayMatch))
                .toList();
    }

    private static final class Block implements StatisticsSource {
        private static final int SIZE = 64;
        /** By the identity of the list, which is one version's, and for as long as that lives. */
        private static final Cache<List<AddFile>, List<Block>> KNOWN =
                Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

        private final List<AddFile> files;
        private final @Nullable PartitionValues partition;
        private final Map<LeafColumn, Range> ranges = new ConcurrentHashMap<>();

        private Block(List<AddFile> files) {
            PartitionValues first = files.get(0).partitionValues();
            this.files = files;
            this.partition =
                    files.stream().allMatch(file -> file.partitionValues().equals(first)) ? first : null;
        }

        static List<Block> allOf(List<AddFile> all) {
            // Each block has a copy of its part, since a view would keep the key alive.
            return KNOWN.get(
                    all,
                    files -> IntStream.iterate(0, start -> start < files.size(), start -> start + SIZE)
                            .mapToObj(start ->
                                    new Block(List.copyOf(files.subList(start, Math.min(files.size(), start + SIZE)))))
                            .toList());
        }

        @Override
        public Range range(LeafColumn column) {
            return ranges.computeIfAbsent(
                    column,
                    absent -> files.stream()
                            .map(file -> new OfFile(file).rangeOnce(column))
                            .reduce(Range::union)
                            .orElseThrow());
        }

        @Override
        public @Nullable PartitionValues partition() {
            return partition;
        }
    }
}
