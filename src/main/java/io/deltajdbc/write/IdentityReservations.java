package io.deltajdbc.write;

import java.util.Optional;
import java.util.function.UnaryOperator;

/** Gives a statement identity values that a commit of their own has reserved, so that writers do not race for the mark. */
public interface IdentityReservations {
    /** For a statement that moves the high-water mark in its own commit. */
    IdentityReservations NONE = new IdentityReservations() {
        @Override
        public boolean appliesTo(IdentityColumn column) {
            return false;
        }

        @Override
        public Optional<IdentityColumn> take(
                IdentityColumn column, long count, UnaryOperator<IdentityColumn> skipTaken) {
            return Optional.empty();
        }
    };

    boolean appliesTo(IdentityColumn column);

    /**
     * Gives the column as it stands before so many consecutive values that nobody else will get. Empty if the table has
     * lost the column's sequence since the statement's version, which makes its commit a conflict.
     *
     * @param skipTaken moves a column on until none of its next values is a key already
     */
    Optional<IdentityColumn> take(IdentityColumn column, long count, UnaryOperator<IdentityColumn> skipTaken);
}
