package io.deltajdbc.jdbc.value;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.jdbc.edge.Edge;
import java.sql.SQLException;

/** Checks the arguments that BLOBs and CLOBs have in common. */
final class LobRanges {
    private LobRanges() {}

    /** The index for a position that counts from one, and may be just past the end. */
    static int start(long position, long size) throws SQLException {
        if (position < 1 || position > size + 1) {
            throw Edge.invalid("The position must be from 1 to " + (size + 1) + ", but is " + position + ".");
        }
        return (int) position - 1;
    }

    /** The index after a range, which stops at the end of the value. */
    static int end(int start, long length, int size) throws SQLException {
        Edge.requireNotNegative(length, "length");
        return start + (int) Math.min(length, size - start);
    }

    static void checkPart(int offset, int length, int size) throws SQLException {
        if (offset < 0 || length < 0 || length > size - offset) {
            throw Edge.invalid("The offset " + offset + " and the length " + length + " do not fit a value of length "
                    + size + ".");
        }
    }

    static void checkNotFreed(boolean freed) throws SQLException {
        if (freed) {
            throw ErrorCode.OBJECT_CLOSED
                    .exception("The large object has been freed.")
                    .toSqlException();
        }
    }
}
