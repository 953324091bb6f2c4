package io.deltajdbc.storage.remote;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * A put-if-absent over a network that loses requests and replies. Only the file's content says who won: a connector that
 * repeats a request by itself is told that the name is taken, by its own first try. And a missing file does not say that
 * the put failed, since a request may still be on its way; so it is made again until the name is someone's, or else
 * withdrawn. No kind of failure proves anything, not even a denial: it may answer the connector's second try.
 */
final class RemotePut {
    private static final int ATTEMPTS = 4;
    static final Duration FIRST_PAUSE = Duration.ofMillis(100);

    /** Reads what has the name now. */
    interface Holder {
        Optional<byte[]> read() throws IOException;
    }

    /** The file may be there, or may yet appear. */
    static final class InDoubt extends Exception {
        private static final long serialVersionUID = 1L;

        private final Exception lastFailure;

        InDoubt(Exception lastFailure) {
            this.lastFailure = lastFailure;
        }

        Exception lastFailure() {
            return lastFailure;
        }
    }

    private final Connector.Claim claim;
    private final Holder holder;
    private final byte[] content;
    private final Duration firstPause;

    RemotePut(Connector.Claim claim, Holder holder, byte[] content, Duration firstPause) {
        this.firstPause = firstPause;
        this.claim = claim;
        this.holder = holder;
        this.content = content;
    }

    /**
     * Whether the file holds the content.
     *
     * @throws IOException if it certainly does not, and never will
     */
    boolean settle(BooleanSupplier condition) throws IOException, InDoubt {
        if (!condition.getAsBoolean()) {
            return false;
        }
        try {
            claim.make();
            return true;
        } catch (IOException | RuntimeException failure) {
            return repeat(condition, failure);
        }
    }

    private boolean repeat(BooleanSupplier condition, Exception first) throws IOException, InDoubt {
        Exception last = first;
        for (int attempt = 0; attempt < ATTEMPTS && !StoreErrors.isDenial(last); attempt++) {
            try {
                Optional<Boolean> won = won();
                if (won.isPresent()) {
                    return won.get();
                }
                LockSupport.parkNanos(firstPause.toNanos() << attempt);
                if (!condition.getAsBoolean()) {
                    return giveUp(last).orElse(false);
                }
                claim.make();
                return true;
            } catch (IOException | RuntimeException failure) {
                last = failure;
            }
        }
        Optional<Boolean> won = giveUp(last);
        if (won.isEmpty()) {
            throw last instanceof IOException failure ? failure : new IOException(last.getMessage(), last);
        }
        return won.get();
    }

    /** Who has the name; empty only if it is free and none of our requests can still take it. */
    private Optional<Boolean> giveUp(Exception last) throws InDoubt {
        boolean withdrawn = claim.withdraw();
        try {
            Optional<Boolean> won = won();
            if (withdrawn || won.isPresent()) {
                return won;
            }
        } catch (IOException | RuntimeException failure) {
            throw new InDoubt(failure);
        }
        throw new InDoubt(last);
    }

    private Optional<Boolean> won() throws IOException {
        return holder.read().map(found -> Arrays.equals(found, content));
    }
}
