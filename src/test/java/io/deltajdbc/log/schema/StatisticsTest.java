package io.deltajdbc.log.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.plan.value.ValueOrder;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.types.DataType;
import io.deltajdbc.types.PrimitiveType;
import io.deltajdbc.types.StructField;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
    /** What other writers have put in the log for a file whose only value is the last one. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            STRING         | "abc"                            | abc😀
            TIMESTAMP      | "2024-01-01T01:00:00.123+01:00"  | 2024-01-01T00:00:00.123999Z
            TIMESTAMP      | "1969-12-31T23:59:59.999Z"       | 1969-12-31T23:59:59.998001Z
            TIMESTAMP      | "1850-01-01T00:00:00.000-07:52"  | 1850-01-01T07:52:58Z
            TIMESTAMP_NTZ  | "2024-02-29"                     | 2024-02-29 00:00:00
            DECIMAL(18,2)  | 1.2345678901234568e15            | 1234567890123456.71
            STRING         | "a\uFFFD"                        | a😀
            STRING         | "a😀"                            | a\uFFFD
            STRING         | "a?\uFFFD"                       | a😀
            DECIMAL(5,2)   | 1.1000000000000001               | 1.10
            DOUBLE         | 1.1                              | 1.100000023841858
            FLOAT          | 1.100000023841858                | 1.1
            """)
    void looseBoundsStillHoldTheValue(String typeName, String json, String text) {
        DataType type = Parser.type(typeName);
        Object value = PartitionText.parse(text, type, ZoneOffset.UTC);
        Bounds bounds = Statistics.ofJson("{\"minValues\":{\"c\":" + json + "},\"maxValues\":{\"c\":" + json + "}}")
                .bounds(column(type));
        assertThat(Arrays.asList(bounds.minimum(), value, bounds.maximum()))
                .doesNotContainNull()
                .isSortedAccordingTo(ValueOrder::compare);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{",
                "[]",
                "null",
                "{\"minValues\":3}",
                "{\"minValues\":{\"c\":\"x\"},\"nullCount\":{\"c\":{}}}",
                "{\"minValues\":{\"c\":1.5}}"
            })
    void whatCannotBeReadIsUnknown(String json) {
        assertThat(Statistics.ofJson(json).bounds(column(PrimitiveType.INT))).isEqualTo(Bounds.UNKNOWN);
        assertThat(Statistics.ofJson(json).rowCount()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DECIMAL(38,0) | 5    | 9223372036854775807
            DECIMAL(9,2)  | 1.50 | -2.25
            INT           | 7    | -1
            STRING        | "é"  | "z"
            """)
    void anotherWritersDoubtfulBoundsAreUnknown(String type, String minimum, String maximum) {
        String json =
                "{\"minValues\":{\"c\":" + minimum + "},\"maxValues\":{\"c\":" + maximum + "},\"nullCount\":{\"c\":0}}";

        assertThat(Statistics.ofJson(json).bounds(column(Parser.type(type)))).isEqualTo(Bounds.UNKNOWN);
    }

    @Test
    void longStringsAreCutBetweenCharacters() {
        String prefix = "x".repeat(31) + "😀";
        String highest = Character.toString(Character.MAX_CODE_POINT);
        assertThat(Statistics.of(
                                2,
                                Map.of(
                                        column(PrimitiveType.STRING),
                                        new Bounds(prefix + "a", prefix + highest + "z", 0L)))
                        .json())
                .hasValue("{\"numRecords\":2,\"minValues\":{\"c\":\"" + prefix + "\"},\"maxValues\":{\"c\":\"" + prefix
                        + highest + highest + "\"},\"nullCount\":{\"c\":0}}");
    }

    @Test
    void nanGivesNoMaximum() {
        assertThat(Statistics.of(2, Map.of(column(PrimitiveType.DOUBLE), new Bounds(1.5, Double.NaN, null)))
                        .json())
                .hasValue("{\"numRecords\":2,\"minValues\":{\"c\":1.5}}");
    }

    private static LeafColumn column(DataType type) {
        return LeafColumn.of(new StructField("c", type), ColumnMapping.NONE);
    }
}
