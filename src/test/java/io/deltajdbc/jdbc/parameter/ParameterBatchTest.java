package io.deltajdbc.jdbc.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.TypedValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParameterBatchTest {
    @TempDir
    Path folder;

    @Test
    void keepsEveryKindOfValue() throws SQLException, IOException {
        List<TypedValue> row = new ArrayList<>();
        for (Object value : Arrays.<Object>asList(
                null,
                true,
                (byte) 1,
                (short) 2,
                3,
                4L,
                -0.0f,
                Double.NaN,
                new BigDecimal("-12.340"),
                "żółw 🐢",
                LocalDate.of(-5, 1, 1),
                Instant.parse("1969-12-31T23:59:59.999999Z"),
                LocalDateTime.parse("2024-03-10T02:30"),
                Period.of(-1, -2, 0),
                Duration.ofNanos(-1000),
                Arrays.asList(List.of(1), null, List.of(2L)),
                Map.of("key", List.of(new BigDecimal("1.5"), 20)))) {
            row.add(ParameterValues.of(value, PrimitiveType.VOID, null));
        }
        row.add(NestedArguments.struct(Arrays.asList(1, null, "x"), PrimitiveType.VOID));
        try (ParameterBatch batch = new ParameterBatch(row.size(), folder)) {
            batch.add(row);
            assertThat(batch).containsExactly(row);
        }
    }

    @Test
    void spilledRowsCanBeReadTwiceAndLeaveNoFile() throws IOException {
        List<List<TypedValue>> rows = new ArrayList<>();
        Random random = new Random(1);
        try (ParameterBatch batch = new ParameterBatch(2, folder)) {
            for (int index = 0; index < 3_000; index++) {
                String text = "x".repeat(index == 1_500 ? 5_000_000 : random.nextInt(4_000));
                rows.add(List.of(new TypedValue(index, PrimitiveType.INT), new TypedValue(text, PrimitiveType.STRING)));
                batch.add(rows.get(index));
            }
            assertThat(new ArrayList<>(batch).equals(rows)).as("first reading").isTrue();
            assertThat(new ArrayList<>(batch).equals(rows)).as("second reading").isTrue();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFailedSpillKeepsTheRowsSoFar() throws IOException {
        Path notAFolder = Files.createFile(folder.resolve("file"));
        List<TypedValue> row = List.of(new TypedValue("x".repeat(1_500_000), PrimitiveType.STRING));
        try (ParameterBatch batch = new ParameterBatch(1, notAFolder)) {
            batch.add(row);
            assertThatThrownBy(() -> batch.add(row)).hasMessageContaining("tempDirectory");
            assertThat(batch).containsExactly(row);
        }
    }
}
