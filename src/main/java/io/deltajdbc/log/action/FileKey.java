package io.deltajdbc.log.action;

import io.deltajdbc.storage.Location;

/** The identity of a file in the log: its decoded path and its deletion vector. */
public record FileKey(String path, String vector) {
    private static final Location ROOT = new Location("file", "", "/");

    public static FileKey of(FileAction file) {
        DeletionVector vector = file.deletionVector();
        return new FileKey(pathOf(file), vector == null ? "" : vector.uniqueId());
    }

    public static String pathOf(FileAction file) {
        String path = file.path();
        if (path.startsWith("/") || path.contains(":/")) {
            return ROOT.resolveEncoded(path).toUri().toString();
        }
        return path.indexOf('%') < 0 ? path : ROOT.relativePathTo(ROOT.resolveEncoded(path));
    }
}
