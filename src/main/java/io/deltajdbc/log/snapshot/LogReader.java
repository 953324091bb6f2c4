package io.deltajdbc.log.snapshot;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.json.Json;
import io.deltajdbc.json.JsonObject;
import io.deltajdbc.log.action.Action;
import io.deltajdbc.log.action.ActionJson;
import io.deltajdbc.log.action.CommitInfo;
import io.deltajdbc.log.action.Sidecar;
import io.deltajdbc.log.parquet.RecordReader;
import io.deltajdbc.storage.FileStatus;
import io.deltajdbc.storage.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the actions in the files of a log. What cannot be read whole is an error that names the file. */
public final class LogReader {
    public static final String SIDECARS = "_sidecars";

    private static final int FILES_AT_ONCE = 16;
    private static final long BYTES_WORTH_THREADS = 256 << 10;

    private final DeltaLog log;
    private final ActionJson actions = new ActionJson();

    public LogReader(DeltaLog log) {
        this.log = log;
    }

    public static DeltaException damaged(Location file, @Nullable String problem, @Nullable Throwable cause) {
        String message = "The table is damaged at " + file + ": " + problem + ". Restore the file from a backup.";
        return cause == null
                ? ErrorCode.DAMAGED_TABLE.exception("%s", message)
                : ErrorCode.DAMAGED_TABLE.exception(cause, "%s", message);
    }

    public List<Action> read(Location file) {
        List<Action> all = new ArrayList<>();
        read(file, all::add);
        return all;
    }

    /** Each file's actions, in order. Files that are large or far away are read several at a time. */
    Iterator<List<Action>> readAhead(List<FileStatus> files) {
        return IntStream.iterate(0, start -> start < files.size(), start -> start + FILES_AT_ONCE)
                .mapToObj(start -> files.subList(start, Math.min(files.size(), start + FILES_AT_ONCE)))
                .flatMap(window -> readTogether(window).stream())
                .iterator();
    }

    private List<List<Action>> readTogether(List<FileStatus> files) {
        boolean slow = !log.location().isLocal()
                || files.stream().mapToLong(FileStatus::size).sum() > BYTES_WORTH_THREADS;
        return (slow ? files.parallelStream() : files.stream())
                .map(file -> read(file.location()))
                .toList();
    }

    /** Reads a file and then the sidecars that it names, and returns those. */
    public List<FileStatus> readWithSidecars(Location file, Consumer<Action> reader) {
        List<Location> sidecars = new ArrayList<>();
        read(file, action -> {
            if (action instanceof Sidecar sidecar) {
                sidecars.add(locate(sidecar));
            } else {
                reader.accept(action);
            }
        });
        List<FileStatus> found = new ArrayList<>();
        for (Location sidecar : sidecars) {
            found.add(log.storage().status(sidecar).orElseThrow(() -> damaged(sidecar, "it is missing", null)));
            read(sidecar, reader);
        }
        return found;
    }

    public Location locate(Sidecar sidecar) {
        return log.folder().child(SIDECARS).resolveEncoded(sidecar.path());
    }

    /** Reads no further than it must. */
    public CommitInfo commitInfo(Location commit) {
        List<CommitInfo> found = new ArrayList<>();
        readJson(commit, line -> {
            if (line.fields().get("commitInfo") instanceof Map<?, ?> info) {
                found.add(new CommitInfo(JsonObject.of(info).fields()));
            }
            return found.isEmpty();
        });
        return found.isEmpty() ? CommitInfo.NONE : found.get(0);
    }

    public void read(Location file, Consumer<Action> reader) {
        if (file.name().endsWith(".json")) {
            readLines(file, reader);
        } else {
            readParquet(file, reader);
        }
    }

    private void readLines(Location file, Consumer<Action> reader) {
        AtomicLong announced = new AtomicLong();
        long lines = readJson(file, line -> {
            actions.read(line, action -> {
                if (action instanceof CommitInfo info
                        && info.text("engineInfo")
                                .filter(engine -> engine.startsWith(CommitInfo.PRODUCT))
                                .isPresent()) {
                    announced.set(info.number(CommitInfo.ACTION_COUNT).orElse(0L));
                }
                reader.accept(action);
            });
            return true;
        });
        if (lines < announced.get()) {
            throw damaged(file, "it is cut short, with " + lines + " of its " + announced + " actions", null);
        }
    }

    private long readJson(Location file, Predicate<JsonObject> reader) {
        try (InputStream input = log.storage().open(file)) {
            long lines = Json.readObjects(input, reader);
            if (lines == 0) {
                throw damaged(file, "it is empty", null);
            }
            return lines;
        } catch (IllegalArgumentException e) {
            throw damaged(file, e.getMessage(), e);
        } catch (IOException e) {
            throw ErrorCode.STORAGE.exception(e, "Cannot read %s: %s.", file, e.getMessage());
        }
    }

    private void readParquet(Location file, Consumer<Action> reader) {
        try {
            RecordReader records = RecordReader.open(log.storage(), file);
            // Statistics as a struct are many columns, and only needed for files that have none as JSON.
            boolean allJson = records.haveEqualNullCounts(List.of("add", "path"), List.of("add", "stats"));
            records.read(
                    column ->
                            !column.contains("partitionValues_parsed") && !(allJson && column.contains("stats_parsed")),
                    row -> actions.read(row, reader));
        } catch (DeltaException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(file, "it is cut short or is not a checkpoint in Parquet", e);
        }
    }
}
