package io.deltajdbc.cluster.connect;

import io.deltajdbc.error.DeltaException;
import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.setting.ClusterAddress;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.types.StructType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A session on a Spark cluster. Requests start one at a time; cursors may be read beside them. */
public interface Cluster extends AutoCloseable {
    /**
     * @param settings of Spark's session, which hold for this request alone. A key without a value is unset
     * @param cancellationCheck throws once the statement is to stop
     */
    record Request(
            String sql, List<Upload> uploads, Map<String, Optional<String>> settings, Runnable cancellationCheck) {}

    /** Rows that go with a request, whose SQL reads them under the name. */
    record Upload(String name, StructType schema, Supplier<RowCursor> rows) {}

    record Rows(StructType schema, RowCursor cursor) {}

    /** Spark's word that a command which it was given has ended without success. */
    final class CommandFailure extends Exception {
        private static final long serialVersionUID = 1L;

        private final DeltaException error;

        CommandFailure(DeltaException error) {
            super(error);
            this.error = error;
        }

        public DeltaException error() {
            return error;
        }
    }

    /** Fails unless the server answers. */
    static Cluster connect(ClusterAddress address) {
        try {
            Class.forName("org.sparkproject.io.grpc.netty.NettyChannelBuilder", false, Cluster.class.getClassLoader());
            return SparkSession.open(address);
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            throw ErrorCode.CANNOT_CONNECT.exception(
                    absent,
                    "The property `cluster` needs Spark's client. Put the one jar of"
                            + " org.apache.spark:spark-connect-client-jvm_2.13:4.1.3 on the class path beside the driver's.");
        }
    }

    /** Starts a query, whose rows arrive as they are read. Closing the cursor stops it. */
    Rows query(Request request);

    /**
     * Runs a command to its end. If it is to stop, Spark is told so, and has the last word on whether it succeeded. The
     * error is COMMIT_OUTCOME_UNKNOWN if that word does not come, and any other means that nothing was sent.
     */
    Rows command(Request request) throws CommandFailure;

    /** What a setting of the session is now, since commands leave notes there. */
    Optional<String> setting(String key);

    @Override
    void close();
}
