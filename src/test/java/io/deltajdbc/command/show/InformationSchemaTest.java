package io.deltajdbc.command.show;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.testing.Lake;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InformationSchemaTest {
    @Test
    void opensOnlyTheTablesThatAFilterNames(@TempDir Path root) throws Exception {
        Files.writeString(
                Files.createDirectories(root.resolve("broken/_delta_log")).resolve("00000000000000000000.json"), "{");
        try (Lake lake = Lake.open(root)) {
            lake.execute("CREATE TABLE sound (id INT PRIMARY KEY)");
            String columns = "SELECT c.column_name FROM information_schema.columns c";

            assertThat(lake.warnings(columns)).singleElement().asString().contains("default.broken is left out");
            assertThat(lake.warnings(columns + " WHERE upper(table_name) LIKE 'S%'"))
                    .isEmpty();
            assertThat(lake.warnings(
                            columns + " JOIN information_schema.key_column_usage k ON k.table_name = c.table_name"
                                    + " WHERE k.table_name = 'sound'"))
                    .isEmpty();
            assertThat(lake.column(columns + " WHERE table_name = ?", "sound")).containsExactly("id");
        }
    }
}
