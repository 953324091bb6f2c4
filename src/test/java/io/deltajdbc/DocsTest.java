package io.deltajdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.deltajdbc.sql.Scripts;
import io.deltajdbc.sql.token.DoubleQuotes;
import io.deltajdbc.testing.Cells;
import io.deltajdbc.testing.DocPage;
import io.deltajdbc.testing.Lake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's SQL, each page on a fresh warehouse that holds the example files. it/manual runs its commands. */
class DocsTest {
    static List<DocPage> pages() throws IOException {
        return DocPage.all();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void sqlExamplesRun(DocPage page, @TempDir Path root) throws IOException, SQLException {
        Files.copy(Path.of("examples/cities.csv"), root.resolve("cities.csv"));
        try (Lake lake = Lake.open(root);
                Statement statement = lake.connection().createStatement()) {
            List<String> examples = new ArrayList<>(page.blocks("sql"));
            if (page.path().endsWith("pyspark.md")) {
                // There the examples are the last cells of tables.
                examples.addAll(page.matches("(?m)\\| ``?([A-Z].*?) ?``? \\|$").stream()
                        .map(row -> row.replaceFirst(".* \\| ``?", ""))
                        .toList());
            }
            for (Scripts.Piece piece : Scripts.split(String.join(";\n", examples), DoubleQuotes.STRING)) {
                assertThatCode(() -> {
                            if (statement.execute(piece.sql())) {
                                Cells.rows(statement.getResultSet(), Cells.allColumns(statement.getResultSet()));
                            }
                        })
                        .as("%s: %s", page, piece.sql())
                        .doesNotThrowAnyException();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(DocPage page) throws IOException {
        assertThat(page.matches("]\\((?!https?:)([^)# ']+\\.\\w+)[#)]"))
                .allSatisfy(link -> assertThat(page.path().resolveSibling(link)).exists());
    }
}
