package io.deltajdbc.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs examples/Orders.java in two processes at once. */
class OrdersExampleTest {
    private static final Path JAR = Path.of(System.getProperty("driver.jar")).normalize();

    @TempDir
    Path shop;

    @Test
    void noOrderOfAnotherProductFails() throws Exception {
        assertThat(sellAtOnce(16, 5, 16))
                .allSatisfy(output -> assertThat(output).startsWith("80 orders placed, with 0 retries."));
        assertBooks(160, 32 * 9);
    }

    @Test
    void ordersOfOneProductLoseNoUpdate() throws Exception {
        assertThat(sellAtOnce(2, 10, 0)).allSatisfy(output -> assertThat(output).startsWith("20 orders placed"));
        assertBooks(40, 4 * 19);
    }

    private List<String> sellAtOnce(int threads, int ordersEach, int secondFirstProduct)
            throws IOException, InterruptedException {
        List<Process> processes = new ArrayList<>();
        for (int firstProduct : List.of(0, secondFirstProduct)) {
            processes.add(new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            JAR.toString(),
                            JAR.resolveSibling("../examples/Orders.java").toString(),
                            shop.toString(),
                            Integer.toString(threads),
                            Integer.toString(ordersEach),
                            Integer.toString(firstProduct))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start());
        }
        List<String> outputs = new ArrayList<>();
        for (Process process : processes) {
            outputs.add(String.join("\n", process.inputReader().lines().toList()));
            assertThat(process.waitFor()).as("the exit code after %s", outputs).isZero();
        }
        return outputs;
    }

    private void assertBooks(int orders, int sold) throws SQLException {
        try (Lake lake = Lake.open(shop)) {
            assertThat(
                            lake.row(
                                    "SELECT (SELECT count(DISTINCT id) FROM orders), count(*), sum(quantity), (SELECT 32000 - sum(quantity) FROM stock) FROM lines"))
                    .isEqualTo(orders + " | " + orders + " | " + sold + " | " + sold);
        }
    }
}
