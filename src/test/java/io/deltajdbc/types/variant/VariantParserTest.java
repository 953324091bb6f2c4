package io.deltajdbc.types.variant;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantParserTest {
    /** Spark takes a decimal for malformed if its precision or its scale is too great for its width. */
    @ParameterizedTest
    @CsvSource({
        "0.000000001, 4",
        "0.0000000001, 8",
        "1234567.891, 8",
        "-0.000000000000000001, 8",
        "-0.0000000000000000001, 16",
        "-0.00123456789012345678901234567890123456, 16"
    })
    void aDecimalIsWideEnoughForItsScale(String number, int width) {
        byte[] encoded = VariantParser.parse(number);
        assertThat(new Variant(encoded).value()).hasSize(2 + width);
        assertThat(VariantJson.toJson(encoded)).isEqualTo(number);
    }
}
