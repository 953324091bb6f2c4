package io.deltajdbc.integration.migration;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransactionalTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            true  | /* DROP */ insert INTO t VALUES ('; DROP TABLE t'); DELETE FROM u
            true  | WITH a AS (SELECT 1) MERGE INTO t USING a ON true WHEN MATCHED THEN DELETE
            false | INSERT INTO t SELECT * FROM u; DROP TABLE u
            false | BEGIN; UPDATE t SET a = 1; COMMIT
            false | 'unclosed
            """)
    void onlyChangesOfRowsShareATransaction(boolean expected, String script) {
        assertThat(Transactional.isScript(script)).isEqualTo(expected);
    }
}
