package io.deltajdbc.transaction;

import io.deltajdbc.error.Cancellation;
import io.deltajdbc.error.ErrorCode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets the writers of one process take turns, first come first served, where racing would waste the work of all but one.
 * A turn is only advice: one that is held for too long is taken away, and no guarantee depends on it.
 */
final class Turns implements AutoCloseable {
    private static final long POLL_MILLIS = 20;
    private static final ReentrantLock LOCK = new ReentrantLock();

    /** The first of each queue has the turn. */
    private static final Map<Object, Deque<Ticket>> QUEUES = new HashMap<>();

    private static final class Ticket {
        final Thread thread = Thread.currentThread();
        final Condition called = LOCK.newCondition();
        long heldSince = System.nanoTime();
    }

    private final Map<Object, Ticket> tickets = new HashMap<>();

    /** @param patience how long to wait for any one holder */
    void take(Object resource, Duration patience) {
        if (tickets.containsKey(resource)) {
            return;
        }
        Ticket ticket = new Ticket();
        tickets.put(resource, ticket);
        LOCK.lock();
        try {
            Deque<Ticket> queue = QUEUES.computeIfAbsent(resource, unused -> new ArrayDeque<>());
            queue.addLast(ticket);
            while (queue.contains(ticket) && queue.getFirst() != ticket) {
                Ticket holder = queue.getFirst();
                // A thread cannot wait for itself, as when it uses two connections.
                if (holder.thread == ticket.thread || System.nanoTime() - holder.heldSince > patience.toNanos()) {
                    leave(resource, holder);
                } else if (!ticket.called.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                    Cancellation.checkCurrent();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ErrorCode.CANCELLED.exception(e, "The statement was cancelled, because its thread was interrupted.");
        } finally {
            Deque<Ticket> queue = QUEUES.get(resource);
            if (queue == null || queue.getFirst() != ticket) {
                leave(resource, ticket);
                tickets.remove(resource);
            }
            LOCK.unlock();
        }
    }

    @Override
    public void close() {
        if (tickets.isEmpty()) {
            return;
        }
        LOCK.lock();
        try {
            tickets.forEach(Turns::leave);
            tickets.clear();
        } finally {
            LOCK.unlock();
        }
    }

    private static void leave(Object resource, Ticket ticket) {
        Deque<Ticket> queue = QUEUES.get(resource);
        if (queue == null) {
            return;
        }
        boolean held = queue.getFirst() == ticket;
        queue.remove(ticket);
        if (queue.isEmpty()) {
            QUEUES.remove(resource);
        } else if (held) {
            queue.getFirst().heldSince = System.nanoTime();
            queue.getFirst().called.signal();
        }
    }
}
