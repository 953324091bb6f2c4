package io.deltajdbc.storage;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A put-if-absent that, after a failure, finds out whether the content landed. */
public final class ConditionalPut {
    private final Storage storage;
    private final Location file;
    private final byte[] content;

    public ConditionalPut(Storage storage, Location file, byte[] content) {
        this.storage = storage;
        this.file = file;
        this.content = content;
    }

    /**
     * Whether the file holds the content. COMMIT_OUTCOME_UNKNOWN means that it may, now or later; after any other failure
     * it does not and never will.
     *
     * @param condition tested at the last moment, as in {@link Storage#putIfAbsent}
     */
    public boolean run(BooleanSupplier condition) {
        try {
            return storage.putIfAbsent(file, content, condition);
        } catch (RuntimeException failure) {
            boolean mayYetLand =
                    failure instanceof DeltaException known && known.code() == ErrorCode.COMMIT_OUTCOME_UNKNOWN;
            try {
                if (storage.status(file).isPresent()) {
                    return isOurs();
                }
            } catch (RuntimeException second) {
                failure.addSuppressed(second);
                throw mayYetLand
                        ? failure
                        : ErrorCode.COMMIT_OUTCOME_UNKNOWN.exception(
                                failure, "Cannot tell whether %s was written. %s", file, failure.getMessage());
            }
            throw failure;
        }
    }

    private boolean isOurs() {
        if (!Arrays.equals(storage.read(file), content)) {
            return false;
        }
        storage.sync(file.parent().parent(), List.of(file));
        return true;
    }
}
