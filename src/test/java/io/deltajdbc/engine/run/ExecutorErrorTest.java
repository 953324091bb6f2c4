package io.deltajdbc.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutorErrorTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Out of Range Error: Overflow in addition of INT32 (1 + 2147483647)! | 22003 | 1 + 2147483647 is out of the range of INT.
            Out of Range Error: Overflow on abs(-128) | 22003 | abs(-128) is out of the range of its type.
            Conversion Error: Type INT64 with value 300 can't be cast because the value is out of range for the destination type INT8 when casting from source column c2 | 22003 | 300 is out of the range of TINYINT.
            Conversion Error: Could not cast value 1000 to DECIMAL(3,1) | 22003 | 1000 is out of the range of DECIMAL(3,1).
            Conversion Error: Casting value "10.00" to type DECIMAL(2,1) failed: value is out of range! | 22003 | 10.00 is out of the range of DECIMAL(2,1).
            Conversion Error: Could not convert string 'division by zero' to INT32 from c2 | 22018 | A value cannot be converted
            Out of Range Error: Date out of range | 22008 | A date, time or interval is out of range.
            IO Error: Could not write file "/lake/t/a.parquet": No space left on device | 58030 | Cannot read or write /lake/t/a.parquet. No space left on device.
            Invalid Input Error: No magic bytes found at end of file '/lake/a.parquet' | 22P04 | The file /lake/a.parquet is damaged
            Not implemented Error: Cannot perform non-inner join on subquery c2! | HYC00 | A subquery or lateral join
            Binder Error: Referenced column "c2" not found | XX000 | The driver could not run the statement
            """)
    void wordsAnErrorInTheUsersTerms(String raw, String state, String start) {
        SQLException error =
                ExecutorError.parse(new SQLException(raw)).translate().toSqlException();

        assertThat(error.getSQLState()).isEqualTo(state);
        assertThat(error.getMessage()).startsWith(start).doesNotContain("c2");
    }
}
