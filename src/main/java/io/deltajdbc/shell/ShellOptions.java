package io.deltajdbc.shell;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The command line's arguments. */
@Command(
        name = "delta-jdbc",
        customSynopsis = "java -jar delta-jdbc.jar FOLDER_OR_URL [-e SQL]... [-f FILE]... [OPTIONS]",
        description = "Runs SQL on a folder of Delta Lake tables. With neither -e nor -f, it is interactive.",
        footer = "%nThe exit code is 0 on success, 1 if a statement failed, and 2 for wrong arguments.",
        sortOptions = false,
        usageHelpWidth = 100)
final class ShellOptions {
    private static final String URL_PREFIX = "jdbc:delta:";
    private static final String VARIABLE_PREFIX = "hivevar:";
    private static final char UNDECODABLE = '\uFFFD';

    enum Format {
        TABLE,
        CSV,
        JSON
    }

    private final List<Function<InputStream, Script>> scripts = new ArrayList<>();

    @Parameters(
            paramLabel = "FOLDER_OR_URL",
            description = "A table, a warehouse or a lakehouse, or a jdbc:delta: URL.")
    private String target = "";

    @Option(names = "--format", order = 3, paramLabel = "FORMAT", description = "table (the default), csv or json.")
    private Format format = Format.TABLE;

    @Option(
            names = "--raw",
            order = 4,
            description = "Write CSV values as they are, even those that a spreadsheet would run as formulas.")
    private boolean raw;

    @Option(names = "--timing", order = 5, description = "Report each statement's time on standard error.")
    private boolean timing;

    @Option(
            names = "--encoding",
            order = 6,
            paramLabel = "NAME",
            description = "The encoding of script files, if their bytes do not tell.")
    private @Nullable String encoding;

    @Option(
            names = {"-p", "--property"},
            order = 7,
            paramLabel = "KEY=VALUE",
            description = "A connection property, such as readOnly=true.")
    private Properties properties = new Properties();

    @Option(
            names = {"-d", "--define"},
            order = 8,
            paramLabel = "NAME=VALUE",
            description = "A value for ${NAME} in the statements.")
    private Map<String, String> variables = new HashMap<>();

    @Option(
            names = {"-h", "--help"},
            order = 9,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", order = 10, versionHelp = true, description = "Show the driver's version.")
    boolean version;

    @Option(
            names = {"-e", "--execute"},
            order = 1,
            paramLabel = "SQL",
            description = "Statements to run. The first failure ends the run.")
    void execute(String sql) {
        scripts.add(input -> Script.of(sql));
    }

    @Option(
            names = {"-f", "--file"},
            order = 2,
            paramLabel = "FILE",
            description = "A script to run, or - for standard input.")
    void file(Path file) {
        scripts.add(input -> file.toString().equals("-") ? Script.read(input, encoding) : Script.read(file, encoding));
    }

    CommandLine parse(String... arguments) {
        CommandLine commandLine = new CommandLine(this)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setExpandAtFiles(false)
                .setInterpolateVariables(false);
        if (Arrays.stream(arguments).anyMatch(ShellOptions::isGarbled)) {
            throw new ParameterException(
                    commandLine,
                    "An argument holds characters that this locale cannot decode. Set LC_ALL=C.UTF-8, or put the SQL in a file for -f.");
        }
        commandLine.parseArgs(arguments);
        return commandLine;
    }

    String url() {
        return target.regionMatches(true, 0, URL_PREFIX, 0, URL_PREFIX.length()) ? target : URL_PREFIX + target;
    }

    Properties properties() {
        variables.forEach((name, value) -> properties.setProperty(VARIABLE_PREFIX + name, value));
        return properties;
    }

    /** The texts of -e and -f, in the order given. */
    List<Script> scripts(InputStream standardInput) {
        return scripts.stream().map(script -> script.apply(standardInput)).toList();
    }

    boolean timing() {
        return timing;
    }

    Format format() {
        return format;
    }

    RowPrinter printer() {
        return switch (format) {
            case TABLE -> new TablePrinter();
            case CSV -> raw ? CsvPrinter.raw() : CsvPrinter.safe();
            case JSON -> new JsonPrinter();
        };
    }

    /** The JVM has already replaced what it could not decode, and running the SQL would store the replacements. */
    private static boolean isGarbled(String argument) {
        return argument.indexOf(UNDECODABLE) >= 0;
    }
}
