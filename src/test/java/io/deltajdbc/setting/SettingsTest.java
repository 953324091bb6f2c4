package io.deltajdbc.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.error.Warnings;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path root;

    @Test
    void theManualListsEachPropertyAsItIsDeclared() throws IOException {
        String page = Files.readString(Path.of("docs/properties.md"));
        List<String> rows = page.substring(page.indexOf("## Properties"), page.indexOf("## SET"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .toList();

        assertThat(rows)
                .containsExactlyElementsOf(Arrays.stream(ConnectionProperty.values())
                        .map(property -> "| `%s` | %s | %s | %s |"
                                .formatted(
                                        property.key(),
                                        property.defaultValue().orElse("none"),
                                        property.isChangeable() ? "yes" : "no",
                                        property.description()))
                        .toList());
        SettingKeys.OTHER_SPELLINGS.forEach((spelling, property) ->
                assertThat(page).contains("| `%s` | `%s` |".formatted(spelling, property.key())));
    }

    @Test
    void theUrlWinsOverPropertiesWhichStayUntouched() {
        Properties given = new Properties();
        given.put("threads", 3);
        given.setProperty("MERGESCHEMA", "TRUE");
        given.setProperty("timeZone", "Asia/Tokyo");
        given.setProperty("versionAsOf", "");
        given.setProperty("ApplicationName", "a tool");

        Settings settings = ConnectionUrl.parse(
                        "jdbc:delta:lake?timeZone=+01:00&userMetadata=a%26b=c&memoryLimit=1.5GB&")
                .settings(given);

        assertThat(settings.zone()).isEqualTo(ZoneOffset.ofHours(1));
        assertThat(settings.author().userMetadata()).isEqualTo("a&b=c");
        assertThat(settings.isOn(ConnectionProperty.MERGE_SCHEMA)).isTrue();
        assertThat(settings.engine().threads()).isEqualTo(3);
        assertThat(settings.engine().memoryLimit()).isEqualTo(3L << 29);
        assertThat(settings.asOf()).isEmpty();
        assertThat(given).hasSize(5).containsEntry("timeZone", "Asia/Tokyo");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            readonl=true                          | Did you mean `readOnly`?
            readOnly=yes                          | it takes true or false
            readOnly                              | not of the form key=value
            threads=0                             | from 1
            memoryLimit=lots                      | a size such as
            timeZone=Mars/Base                    | a time zone such as
            userMetadata=100%                     | stray %
            versionAsOf=1&timestampAsOf=2025-01-01 | cannot both be set
            spark.sql.ansi.enabled=false          | always behaves as with 'true'
            spark.sql.legacy.charVarcharAsString=true | always behaves as with 'false'
            spark.sql.parquet.int96RebaseModeInRead=LEGACY | always behaves as with 'corrected'
            spark.databricks.delta.merge.preserveNullSourceStructs=false | always behaves as with 'true'
            """)
    void refusesBadProperties(String query, String message) {
        assertThatThrownBy(() -> ConnectionUrl.parse("jdbc:delta:lake?" + query).settings(new Properties()))
                .hasMessageContaining(message);
    }

    @Test
    void setTakesSparksSpellingsAndResetReturnsToTheStart() throws SQLException {
        try (Lake lake = Lake.open(root, "userMetadata=first")) {
            lake.execute("SET spark.databricks.delta.commitInfo.userMetadata = second");
            lake.execute("SET spark.sql.shuffle.partitions = 8");
            lake.execute("SET spark.databricks.delta.properties.defaults.appendOnly = true");
            lake.execute("CREATE TABLE t (x INT)");
            lake.execute("RESET userMetadata");

            assertThat(lake.rows("SET userMetadata")).containsExactly("'userMetadata' | 'first'");
            assertThat(lake.value("SELECT userMetadata FROM (DESCRIBE HISTORY t)"))
                    .isEqualTo("second");
            assertThat(lake.rows("SHOW TBLPROPERTIES t")).contains("'delta.appendOnly' | 'true'");
            assertThat(lake.failure("SET spark.databricks.delta.schema.automerge.enable = true")
                            .getMessage())
                    .contains("Did you mean");
            assertThat(lake.failure("SET restrictToRoot = false").getMessage()).contains("cannot change");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spark.sql.adaptive.skewJoin.enabled=false         |
            spark.databricks.delta.optimize.minFileSize=1     |
            spark.sql.legacy.charVarcharAsString=FALSE        |
            spark.sql.parquet.int96RebaseModeInRead=EXCEPTION |
            spark.sql.crossJoin.enabled=true                  |
            spark.sql.crossJoin.enabled=false                 | which statements this driver refuses
            spark.sql.ansi.enable=false                       | Check its spelling
            ApplicationName=tool                              |
            """)
    void warnsOnlyOfKeysThatAreUnknownOrNotFollowed(String query, @Nullable String warning) {
        Warnings warnings = new Warnings();
        warnings.collect(() -> ConnectionUrl.parse("jdbc:delta:lake?" + query).settings(new Properties()));
        if (warning == null) {
            assertThat(warnings.messages()).isEmpty();
        } else {
            assertThat(warnings.messages()).singleElement().asString().contains(warning);
        }
    }

    @Test
    void showsNoSecret() throws SQLException {
        assertThat(ConnectionUrl.parse("jdbc:delta:lake?password=hush&fs.s3a.access=hush&user=me"))
                .hasToString("jdbc:delta:lake?password=***&fs.s3a.access=***&user=me");
        try (Lake lake = Lake.open(root, "password=hush", "fs.azure.account.key.x=hush")) {
            lake.execute("SET my.api.token = hush");
            lake.execute("CREATE TABLE t (x INT) OPTIONS ('fs.s3a.secret.key' = 'hush')");

            assertThat(lake.rows("SET").toString()
                            + lake.rows("SET password")
                            + lake.rows("DESCRIBE HISTORY t")
                            + lake.rows("SHOW CREATE TABLE t"))
                    .contains("my.api.token")
                    .doesNotContain("hush");
        }
    }
}
