package io.deltajdbc.log.snapshot;

import io.deltajdbc.log.action.CommitInfo;
import java.time.Instant;

/** A version with the time that time travel knows it by: later versions have later times. */
public record HistoryEntry(long version, Instant timestamp, CommitInfo info) {}
