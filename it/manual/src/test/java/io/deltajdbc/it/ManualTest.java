package io.deltajdbc.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    private static final Path PROJECT =
            Path.of(System.getProperty("driver.jar")).normalize().getParent().getParent();
    private static final Pattern BLOCK =
            Pattern.compile("(?ms)^```(sh|java)\\n(.*?)\\n```(?:\\n+```output\\n(.*?)\\n```)?");

    @TempDir
    static Path copy;

    /** In reading order: the README's first command builds the jar that the others use. */
    @TestFactory
    List<DynamicTest> examplesRun() throws IOException, InterruptedException {
        run("tar -c --exclude=target --exclude=.git -C \"$0\" . | tar -x", PROJECT.toString());
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> docs = Files.list(copy.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(copy.resolve("README.md")), docs.sorted())
                    .toList()) {
                for (MatchResult block :
                        BLOCK.matcher(Files.readString(page)).results().toList()) {
                    String code = block.group(2);
                    String shown = block.group(3);
                    tests.add(dynamicTest(
                            page.getFileName() + ": " + code.lines().findFirst().orElseThrow(),
                            block.group(1).equals("sh") ? () -> command(code, shown) : () -> java(code, shown)));
                }
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private static void command(String code, String shown) throws IOException, InterruptedException {
        if (code.equals("mvn test")) {
            // CI runs it once, rather than again in here.
            assertThat(Files.readAllLines(copy.resolve(".ci/run"))).contains("maven test");
        } else if (code.contains("it/benchmark")) {
            assertThat(run(code + " -Dworks=none")).contains("| Work |");
        } else if (code.contains("tour.sql")) {
            assertThat(run(code)).contains("MERGE", "545000", "575000", "Wellington");
        } else if (shown != null) {
            assertThat(run(code)).isEqualTo(shown);
        } else {
            run(code);
        }
    }

    private static void java(String code, String shown) throws IOException, InterruptedException {
        Files.writeString(
                copy.resolve("Example.java"),
                "import java.sql.*;\nclass Example { public static void main(String[] arguments) throws Exception {\n"
                        + code + "\n} }");
        assertThat(run("java -cp target/delta-jdbc.jar Example.java")).isEqualTo(shown);
    }

    private static String run(String script, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of("bash", "-eo", "pipefail", "-c", script), Stream.of(arguments))
                        .toList());
        // The outer build's variables would point Maven at the outer project.
        builder.environment().keySet().removeIf(name -> name.startsWith("MAVEN_"));
        Process process =
                builder.directory(copy.toFile()).redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output = process.inputReader().lines().collect(Collectors.joining("\n"));
        assertThat(process.waitFor()).as("%s%n%s", script, output).isZero();
        return output;
    }
}
