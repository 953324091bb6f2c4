package io.deltajdbc.plan.optimize;

import io.deltajdbc.json.Json;
import io.deltajdbc.json.JsonObject;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Rewrites the statistics in a table's commits and keeps the files' tags, as a writer that computed them again would. */
final class FalseStatistics {
    private FalseStatistics() {}

    static void rewrite(Path table, Consumer<JsonObject> change) throws IOException {
        try (DirectoryStream<Path> commits = Files.newDirectoryStream(table.resolve("_delta_log"), "*.json")) {
            for (Path commit : commits) {
                Files.write(
                        commit,
                        Files.readAllLines(commit).stream()
                                .map(line -> rewrite(line, change))
                                .toList());
            }
        }
    }

    /** The values by column under minValues, maxValues or nullCount. */
    static Map<String, @Nullable Object> section(JsonObject statistics, String name) {
        return JsonObject.of(statistics.fields().computeIfAbsent(name, absent -> new LinkedHashMap<>()))
                .fields();
    }

    private static String rewrite(String line, Consumer<JsonObject> change) {
        JsonObject action = JsonObject.of(Json.parse(line));
        if (!action.fields().containsKey("add")) {
            return line;
        }
        JsonObject add = JsonObject.of(action.fields().get("add"));
        JsonObject statistics = JsonObject.of(Json.parse(add.text("stats")));
        change.accept(statistics);
        add.with("stats", Json.write(statistics));
        return Json.write(action);
    }
}
