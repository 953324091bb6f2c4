package io.deltajdbc.storage.remote;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.storage.Location;
import java.io.FileNotFoundException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.security.AccessControlException;

/** Puts a connector's failures in the user's terms, without the connection's secrets. */
final class StoreErrors {
    private static final Pattern SECRET_KEY =
            Pattern.compile("(?i)(secret|password|\\.key(\\.|$)|(session|fixed|refresh)\\.token(?!\\.endpoint))");
    private static final Pattern NO_BUCKET =
            Pattern.compile("NoSuchBucket|FilesystemNotFound|ContainerNotFound|(container|filesystem) does not exist");
    /** How Azure's and Google's connectors spell a status of 401 or 403. */
    private static final Pattern DENIED = Pattern.compile("\", 40[13], |^40[13] (Unauthorized|Forbidden)");

    private static final int MOST_CAUSES = 16;
    private static final int LONGEST_DETAIL = 400;

    private final StoreKind kind;
    private final List<String> secrets;

    StoreErrors(StoreKind kind, Map<String, String> settings) {
        this.kind = kind;
        this.secrets = settings.entrySet().stream()
                .filter(setting -> SECRET_KEY.matcher(setting.getKey()).find())
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Whether the store turned the request down, so that it had no effect and repeating it will not help. */
    static boolean isDenial(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof AccessDeniedException
                        || cause instanceof AccessControlException
                        || says(cause, DENIED));
    }

    DeltaException translate(String verb, Location location, Throwable failure) {
        if (failure instanceof DeltaException ours) {
            return ours;
        }
        if (causes(failure).anyMatch(cause -> says(cause, NO_BUCKET))) {
            return noBucket(verb, location);
        }
        if (failure instanceof FileNotFoundException) {
            return ErrorCode.PATH_NOT_FOUND.exception("Cannot %s %s: it does not exist.", verb, location);
        }
        return described(ErrorCode.STORAGE, "Cannot " + verb + " " + location + ": " + diagnosis(failure), failure);
    }

    DeltaException noBucket(String verb, Location location) {
        return ErrorCode.STORAGE.exception(
                "Cannot %s %s: the bucket or container `%s` does not exist. Check its name, or create it first.",
                verb, location, location.authority());
    }

    DeltaException described(ErrorCode code, String summary, Throwable failure) {
        String detail = hideSecrets(Objects.requireNonNullElse(failure.getMessage(), failure.toString()))
                .replaceAll("[\\s\\p{Cntrl}]+", " ");
        String message = summary + " The connector says: "
                + (detail.length() > LONGEST_DETAIL ? detail.substring(0, LONGEST_DETAIL) + "..." : detail);
        // Tools print the causes too.
        boolean harmless = causes(failure).map(Throwable::toString).allMatch(text -> text.equals(hideSecrets(text)));
        if (isDenial(failure)) {
            Throwable denial = new AccessDeniedException(null).initCause(harmless ? failure : null);
            return code.exception(denial, "%s", message);
        }
        return harmless ? code.exception(failure, "%s", message) : code.exception("%s", message);
    }

    private String diagnosis(Throwable failure) {
        if (isDenial(failure)) {
            return "access was denied. Check " + kind.credentials() + ".";
        }
        if (causes(failure)
                .anyMatch(cause -> cause instanceof ConnectException
                        || cause instanceof UnknownHostException
                        || cause instanceof NoRouteToHostException)) {
            return "the store cannot be reached. Check " + kind.address() + ".";
        }
        return failure instanceof LinkageError
                ? "a library that the connector needs is missing. Use delta-jdbc-cloud.jar, or add that library."
                : "the request failed.";
    }

    private String hideSecrets(String text) {
        return secrets.stream().reduce(text, (hidden, secret) -> hidden.replace(secret, "***"));
    }

    private static boolean says(Throwable failure, Pattern words) {
        return failure.getMessage() != null
                && words.matcher(failure.getMessage()).find();
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MOST_CAUSES);
    }
}
