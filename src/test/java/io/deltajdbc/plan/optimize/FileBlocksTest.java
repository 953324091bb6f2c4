package io.deltajdbc.plan.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.schema.Bounds;
import io.deltajdbc.log.schema.LeafColumn;
import io.deltajdbc.log.schema.PartitionValues;
import io.deltajdbc.log.schema.Statistics;
import io.deltajdbc.plan.Expression.Comparison.Operator;
import io.deltajdbc.types.PrimitiveType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FileBlocksTest {
    private static final LeafColumn ID = new LeafColumn(List.of("id"), List.of("id"), PrimitiveType.BIGINT);
    private static final int FILES = 3000;

    @Test
    void blocksSelectTheSameFilesAsALookAtEach() {
        Random random = new Random(7);
        List<AddFile> files = LongStream.range(0, FILES)
                .mapToObj(number -> file(number, random))
                .toList();
        List<RangeEstimate> conditions = new ArrayList<>(List.of(extent -> Conditions.isNull(extent.range(ID))));
        for (int round = 0; round < 100; round++) {
            Operator operator = Operator.values()[random.nextInt(Operator.values().length)];
            Range value = Range.exactly(random.nextLong(FILES * 10L));
            conditions.add(extent -> Conditions.compare(operator, extent.range(ID), value));
        }
        List.copyOf(conditions).forEach(condition -> conditions.add(Conditions.negated(condition)));

        for (RangeEstimate condition : conditions) {
            assertThat(FileBlocks.select(files, condition))
                    .isEqualTo(files.stream()
                            .filter(file -> condition.over(file).mayBeTrue())
                            .toList());
        }
    }

    /** Most files follow on from each other; a few lack a bound, lack all statistics, or hold only NULL. */
    private static AddFile file(long number, Random random) {
        long least = number * 10 - random.nextInt(30);
        Bounds bounds = switch (random.nextInt(500)) {
            case 0 -> Bounds.UNKNOWN;
            case 1 -> new Bounds(null, least, 0L);
            case 2 -> new Bounds(least, null, 0L);
            case 3, 4, 5, 6, 7, 8 -> new Bounds(null, null, 10L);
            default -> new Bounds(least, least + random.nextInt(30), random.nextInt(100) / 99L);
        };
        return AddFile.of(
                "f" + number,
                PartitionValues.NONE,
                1,
                1,
                Statistics.of(10, Map.of(ID, bounds)).asOwn());
    }
}
