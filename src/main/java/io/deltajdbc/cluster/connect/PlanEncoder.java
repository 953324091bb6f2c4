package io.deltajdbc.cluster.connect;

import io.deltajdbc.error.ErrorCode;
import io.deltajdbc.types.RowCursor;
import org.apache.spark.connect.proto.Plan;
import org.apache.spark.connect.proto.Relation;
import org.apache.spark.connect.proto.SQL;
import org.apache.spark.connect.proto.SubqueryAlias;
import org.apache.spark.connect.proto.WithRelations;
import org.sparkproject.com.google.protobuf.ByteString;

/** Puts a request's SQL and rows into one message. */
final class PlanEncoder {
    /** Under the 128 MB that a server takes by default. */
    private static final int MOST_MEGABYTES = 120;

    private PlanEncoder() {}

    static Plan of(Cluster.Request request) {
        Relation sql = Relation.newBuilder()
                .setSql(SQL.newBuilder().setQuery(request.sql()))
                .build();
        long room = ((long) MOST_MEGABYTES << 20) - sql.getSerializedSize();
        checkRoom(room);
        if (request.uploads().isEmpty()) {
            return Plan.newBuilder().setRoot(sql).build();
        }
        WithRelations.Builder with = WithRelations.newBuilder().setRoot(sql);
        for (Cluster.Upload upload : request.uploads()) {
            ByteString rows = encode(upload, room, request.cancellationCheck());
            room -= rows.size();
            SubqueryAlias.Builder named = with.addReferencesBuilder().getSubqueryAliasBuilder();
            named.setAlias(upload.name())
                    .getInputBuilder()
                    .getLocalRelationBuilder()
                    .setData(rows);
        }
        return Plan.newBuilder()
                .setRoot(Relation.newBuilder().setWithRelations(with))
                .build();
    }

    private static ByteString encode(Cluster.Upload upload, long room, Runnable cancellationCheck) {
        ArrowWriter writer = new ArrowWriter(upload.schema());
        try (RowCursor rows = upload.rows().get()) {
            while (rows.next()) {
                cancellationCheck.run();
                writer.add(rows);
                checkRoom(room - writer.size());
            }
        }
        return writer.finish();
    }

    private static void checkRoom(long room) {
        if (room < 0) {
            throw ErrorCode.OVER_LIMIT.exception(
                    "The statement would send the cluster more than %d MB of rows from files or from a batch."
                            + " Send fewer at a time, or load them on a connection without `cluster`.",
                    MOST_MEGABYTES);
        }
    }
}
