package io.deltajdbc.storage;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import java.io.File;
import java.nio.file.AccessDeniedException;
import java.util.regex.Pattern;

/** Tells a lack of space from other failures of storage, for which Java has no exception of its own. */
public final class FullDisk {
    private static final Pattern WORDS =
            Pattern.compile("(?i)no space left|not enough space|dis[ck] quota exceeded|(disk|name)space quota");

    private static final long NEARLY_NOTHING = 1 << 16;

    private FullDisk() {}

    /** @param folder where the write went, whose disk is asked too, since the system's words may be in any language */
    public static boolean caused(DeltaException failure, Location folder) {
        if (failure.code() != ErrorCode.STORAGE) {
            return false;
        }
        if (WORDS.matcher(failure.getMessage()).find()) {
            return true;
        }
        if (!folder.isLocal() || failure.getCause() instanceof AccessDeniedException) {
            return false;
        }
        File disk = folder.toPath().toFile();
        return disk.getTotalSpace() > 0 && disk.getUsableSpace() < NEARLY_NOTHING;
    }
}
