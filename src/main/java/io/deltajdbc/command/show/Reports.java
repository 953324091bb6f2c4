package io.deltajdbc.command.show;

import io.deltajdbc.command.ddl.ColumnDeclarations;
import io.deltajdbc.session.Attempt;
import io.deltajdbc.sql.tree.Statement;

/** Sends each report to the class that writes it. */
public final class Reports {
    private Reports() {}

    public static ReportRows run(Attempt attempt, Statement.Report report) {
        if (report instanceof Statement.DescribeTable describe) {
            return Describe.table(RelationDescription.of(attempt, describe.table()), describe);
        } else if (report instanceof Statement.DescribeQuery describe) {
            return Describe.columns(ColumnDeclarations.ofQuery(attempt.binder().query(describe.query())));
        } else if (report instanceof Statement.DescribeSchema describe) {
            return Show.schema(attempt, describe.schema());
        } else if (report instanceof Statement.DescribeHistory describe) {
            return History.of(
                    attempt.table(describe.table()).log(),
                    describe.limit() == null ? Long.MAX_VALUE : describe.limit());
        } else if (report instanceof Statement.DescribeDetail describe) {
            return new TableDetails(attempt, describe.table()).detail();
        } else if (report instanceof Statement.Show show) {
            return new Show(attempt, show).run();
        } else if (report instanceof Statement.ShowColumns show) {
            return Describe.columnNames(
                    RelationDescription.of(attempt, show.table()).schema());
        } else if (report instanceof Statement.ShowPartitions show) {
            return new TableDetails(attempt, show.table()).partitions();
        } else if (report instanceof Statement.ShowProperties show) {
            return Describe.properties(RelationDescription.of(attempt, show.table()), show.key());
        } else if (report instanceof Statement.ShowCreateTable show) {
            return CreateStatement.of(RelationDescription.of(attempt, show.table()));
        } else if (report instanceof Statement.ShowTransactions show) {
            return new TableDetails(attempt, show.table()).transactions();
        }
        return Show.settings(attempt.settings(), ((Statement.ShowSetting) report).key());
    }
}
