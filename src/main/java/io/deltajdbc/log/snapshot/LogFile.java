package io.deltajdbc.log.snapshot;

import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file in the log's folder, with what its name says.
 *
 * @param version for a compaction, the first that it covers
 * @param lastVersion differs from the version only for a compaction
 * @param parts how many files its checkpoint has
 */
public record LogFile(FileStatus status, Kind kind, long version, long lastVersion, int parts) {
    public enum Kind {
        COMMIT,
        CHECKPOINT,
        COMPACTION,
        CHECKSUM
    }

    private static final int DIGITS = 20;
    private static final Pattern NAME = Pattern.compile("00(\\d{18})\\.(?:(json)|(crc)|00(\\d{18})\\.compacted\\.json"
            + "|checkpoint\\.(?:parquet|\\d{10}\\.0(\\d{9})\\.parquet|[^.]+\\.(?:json|parquet)))");

    static Optional<LogFile> of(FileStatus status) {
        Matcher name = NAME.matcher(status.name());
        if (status.isFolder() || !name.matches()) {
            return Optional.empty();
        }
        long version = Long.parseLong(name.group(1));
        if (name.group(4) != null) {
            return Optional.of(new LogFile(status, Kind.COMPACTION, version, Long.parseLong(name.group(4)), 1));
        }
        Kind kind = name.group(2) != null ? Kind.COMMIT : name.group(3) != null ? Kind.CHECKSUM : Kind.CHECKPOINT;
        return Optional.of(new LogFile(
                status, kind, version, version, name.group(5) == null ? 1 : Integer.parseInt(name.group(5))));
    }

    /** How the names of a version's files start. */
    public static String prefix(long version) {
        String digits = Long.toString(version);
        return "0".repeat(Math.max(0, DIGITS - digits.length())) + digits;
    }

    public Location location() {
        return status.location();
    }
}
