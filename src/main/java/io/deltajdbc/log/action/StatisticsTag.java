package io.deltajdbc.log.action;

import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.schema.Statistics;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * The tag of an added file that marks its statistics as {@linkplain Statistics#isOwn our own}. Other writers keep tags in
 * checkpoints, but also when they compute the statistics again or copy the action. So the tag is a checksum of the file's
 * name and the statistics, and is void once either changes.
 */
final class StatisticsTag {
    private static final String TAGS = "tags";
    private static final String NAME = "delta-jdbc.statsChecksum";

    private StatisticsTag() {}

    /** Takes the tag out of an action's fields, and gives the statistics as our own if it fits them. */
    static Statistics read(JsonObject fields, String path, Statistics statistics) {
        if (!(fields.fields().get(TAGS) instanceof Map<?, ?> tags)) {
            return statistics;
        }
        Object checksum = tags.remove(NAME);
        if (checksum != null && tags.isEmpty()) {
            fields.take(TAGS);
        }
        return checksum != null && checksum.equals(checksum(path, statistics)) ? statistics.asOwn() : statistics;
    }

    /** The fields that the file's action is written with, besides those that we interpret. */
    static OtherFields write(AddFile file) {
        return file.statistics().isOwn()
                ? file.withTag(NAME, checksum(file.path(), file.statistics())).other()
                : file.other();
    }

    /** Leaves the folder out, since a clone names the same file by another path. */
    private static String checksum(String path, Statistics statistics) {
        CRC32 checksum = new CRC32();
        checksum.update(path.substring(path.lastIndexOf('/') + 1).getBytes(StandardCharsets.UTF_8));
        checksum.update(statistics.json().orElse("").getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(checksum.getValue());
    }
}
