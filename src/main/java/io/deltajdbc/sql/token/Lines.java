package io.deltajdbc.sql.token;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.sql.tree.Position;
import java.util.Arrays;

/** Turns offsets in a text into lines and columns. */
public final class Lines {
    private int[] starts = new int[8];
    private int count = 1;

    public Lines(String text) {
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, count * 2);
            }
            starts[count++] = end + 1;
        }
    }

    public Position position(int offset) {
        int found = Arrays.binarySearch(starts, 0, count, offset);
        int line = found >= 0 ? found : -found - 2;
        return new Position(line + 1, offset - starts[line] + 1);
    }

    DeltaException syntaxError(int offset, String problem) {
        return ErrorCode.SYNTAX.exception("Syntax error at %s: %s.", position(offset), problem);
    }
}
