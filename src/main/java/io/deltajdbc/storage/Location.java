package io.deltajdbc.storage;

import io.deltajdbc.error.ErrorCode;
import java.io.File;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The absolute address of a file or folder.
 *
 * @param authority the bucket or host, or empty
 * @param path not encoded; it starts with a slash and has no {@code .}, {@code ..} or empty parts
 */
public record Location(String scheme, String authority, String path) {
    private static final String FILE = "file";
    private static final boolean WINDOWS = File.separatorChar == '\\';
    // A scheme has two letters or more, which tells it from a Windows drive.
    private static final Pattern URI_FORM =
            Pattern.compile("([A-Za-z][A-Za-z0-9+.-]+):(?://([^/]*)|(?=/))(.*)", Pattern.DOTALL);

    public Location {
        scheme = scheme.toLowerCase(Locale.ROOT);
        authority = scheme.equals(FILE) && authority.equals("localhost") ? "" : authority;
        if (hasPassword(authority)) {
            // The text is not repeated.
            throw ErrorCode.INVALID_ARGUMENT.exception(
                    "A location of the scheme `%s` has a password before its host. Give credentials as fs.* properties.",
                    scheme);
        }
        path = normalize(WINDOWS ? path.replace('\\', '/') : path);
    }

    public static Location of(Path file) {
        String path = file.toAbsolutePath().toString().replace(File.separatorChar, '/');
        return WINDOWS && path.startsWith("//") ? parse("file:" + UriPaths.encode(path)) : new Location(FILE, "", path);
    }

    /** Reads what a user typed: a URI, or a plain path that may be relative to the working folder. */
    public static Location parse(String text) {
        return of(Path.of("")).resolve(text);
    }

    /** Reads what a user typed, taking a relative path from this folder. Only a URI is percent-decoded. */
    public Location resolve(String text) {
        Matcher uri = URI_FORM.matcher(text);
        if (uri.matches()) {
            return new Location(uri.group(1), uri.group(2) == null ? "" : uri.group(2), UriPaths.decode(uri.group(3)));
        }
        if (WINDOWS && new File(text).isAbsolute()) {
            return of(new File(text).toPath());
        }
        return text.startsWith("/") ? new Location(scheme, authority, text) : child(text);
    }

    /** Follows a URI reference, as a log holds them: relative or absolute, it is percent-encoded. */
    public Location resolveEncoded(String reference) {
        if (reference.indexOf(':') > 0 && URI_FORM.matcher(reference).matches()) {
            return resolve(reference);
        }
        String decoded = UriPaths.decode(reference);
        return decoded.startsWith("/") ? new Location(scheme, authority, decoded) : child(decoded);
    }

    /** The URI reference that leads from this folder to the other location: relative if it lies inside. */
    public String encodedReferenceTo(Location other) {
        return contains(other)
                ? UriPaths.encode(relativePathTo(other)).replace(":", "%3A")
                : other.toUri().toString();
    }

    /** A file or folder below this one. The name is taken as it is, and may have several parts. */
    public Location child(String name) {
        return new Location(scheme, authority, path + '/' + name);
    }

    /** The folder that holds this location. The root is its own parent. */
    public Location parent() {
        return new Location(scheme, authority, path.substring(0, path.lastIndexOf('/')));
    }

    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Whether the other location is this one or lies below it, judged by their names alone. */
    public boolean contains(Location other) {
        return scheme.equals(other.scheme)
                && authority.equals(other.authority)
                && other.path.startsWith(path)
                && (path.length() == 1
                        || other.path.length() == path.length()
                        || other.path.charAt(path.length()) == '/');
    }

    /** The plain path from this folder to a location that it {@link #contains}. */
    public String relativePathTo(Location inside) {
        return inside.path.substring(Math.min(inside.path.length(), path.length() == 1 ? 1 : path.length() + 1));
    }

    public boolean isLocal() {
        return scheme.equals(FILE) && (WINDOWS || authority.isEmpty());
    }

    /** Spelled as Hadoop and Spark spell it: {@code file:/data/t}. */
    public URI toUri() {
        return URI.create(prefix() + UriPaths.encode(path));
    }

    /** Others go through {@link Storage#localFile}, which may confine. */
    Path toPath() {
        if (!isLocal()) {
            throw ErrorCode.NOT_SUPPORTED.exception(
                    "%s is not a local path, and the scheme `%s` is not supported. Use a local or mounted folder.",
                    this, scheme);
        }
        try {
            return Path.of(toString());
        } catch (InvalidPathException e) {
            throw ErrorCode.INVALID_ARGUMENT.exception(
                    e,
                    "%s is not a valid path here: %s.%s",
                    this,
                    e.getReason(),
                    WINDOWS ? "" : " Java needs a UTF-8 locale, such as LANG=C.UTF-8, for names beyond ASCII.");
        }
    }

    /** For people: a plain path if the location is local. {@link #parse} reads it back. */
    @Override
    public String toString() {
        if (!isLocal()) {
            return toUri().toString();
        }
        if (!authority.isEmpty()) {
            return "//" + authority + path;
        }
        return WINDOWS && path.length() > 2 && path.charAt(2) == ':' ? path.substring(1) : path;
    }

    private static boolean hasPassword(String authority) {
        // A slash in the password ends the authority before its @, so anything but a port after a colon counts.
        return authority.indexOf(':') >= 0 && !authority.matches("([^:]*|\\[.*])(:\\d*)?");
    }

    private String prefix() {
        return authority.isEmpty() ? scheme + ':' : scheme + "://" + UriPaths.encode(authority);
    }

    private static String normalize(String path) {
        if (path.startsWith("/") && !path.endsWith("/") && !path.contains("//") && !path.contains("/.")) {
            return path;
        }
        Deque<String> parts = new ArrayDeque<>();
        for (String part : path.split("/", -1)) {
            if (part.equals("..")) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.addLast(part);
            }
        }
        return '/' + String.join("/", parts);
    }
}
