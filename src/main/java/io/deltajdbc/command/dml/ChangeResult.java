package io.deltajdbc.command.dml;

import io.deltajdbc.write.GeneratedKeys;

/** @param count the rows that were inserted, updated or deleted; an overwrite counts only those that it wrote */
public record ChangeResult(long count, GeneratedKeys keys) {
    static ChangeResult of(long count) {
        return new ChangeResult(count, GeneratedKeys.NONE);
    }
}
