package io.deltajdbc.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Requests to a store that has stopped answering. */
class RequestsTest {
    private final Cancellation cancellation = new Cancellation();
    private final CompletableFuture<String> answer = new CompletableFuture<>();

    @AfterEach
    void answerAtLast() {
        answer.complete("late");
    }

    @Test
    void theNetworkTimeoutEndsTheWait() {
        cancellation.setNetworkTimeout(Duration.ofMillis(30));

        assertThatThrownBy(() -> cancellation.govern(() -> Requests.one(answer::join, why -> why)))
                .hasMessageContaining("network timeout of 30 ms");
    }

    @Test
    void aCancelEndsTheWaitAndLaterRequestsButNotTheCleanUp() {
        DeltaException reason = ErrorCode.CANCELLED.exception("Stop.");
        CompletableFuture<Boolean> cleaned = new CompletableFuture<>();
        cancellation.cancel(reason);

        assertThatThrownBy(() -> cancellation.govern(() -> Requests.one(answer::join, why -> why)))
                .isSameAs(reason);
        assertThatThrownBy(() -> cancellation.govern(() -> Requests.one(() -> "read", why -> why)))
                .isSameAs(reason);
        assertThatThrownBy(() -> cancellation.govern(() -> Cancellation.deferredDuring(
                        () -> Requests.one(() -> cleaned.complete(true) + answer.join(), why -> why))))
                .isSameAs(reason);
        assertThat(cleaned.join()).isTrue();
    }
}
