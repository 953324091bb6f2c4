package io.deltajdbc.it.batch;

import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.item.ItemReader;
import org.springframework.batch.infrastructure.item.database.JdbcBatchItemWriter;
import org.springframework.batch.infrastructure.item.database.Order;
import org.springframework.batch.infrastructure.item.database.builder.JdbcBatchItemWriterBuilder;
import org.springframework.batch.infrastructure.item.database.builder.JdbcCursorItemReaderBuilder;
import org.springframework.batch.infrastructure.item.database.builder.JdbcPagingItemReaderBuilder;
import org.springframework.batch.infrastructure.item.database.support.PostgresPagingQueryProvider;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.PlatformTransactionManager;

/** Two jobs that bill each order in chunks of ten, one through a cursor and one by pages. */
@Configuration(proxyBeanMethods = false)
class Billing {
    record Sale(int id, BigDecimal total) {}

    /** The order after whose chunk has been written the job fails, or 0. */
    final AtomicInteger poison = new AtomicInteger();

    private final JobRepository repository;
    private final DataSource dataSource;
    private final PlatformTransactionManager transactions;

    Billing(JobRepository repository, DataSource dataSource, PlatformTransactionManager transactions) {
        this.repository = repository;
        this.dataSource = dataSource;
        this.transactions = transactions;
    }

    Job byCursor() {
        return job(
                "cursor",
                new JdbcCursorItemReaderBuilder<Sale>()
                        .name("orders")
                        .dataSource(dataSource)
                        .sql("SELECT id, total FROM orders ORDER BY id")
                        .dataRowMapper(Sale.class)
                        .build());
    }

    Job byPages() throws Exception {
        PostgresPagingQueryProvider pages = new PostgresPagingQueryProvider();
        pages.setSelectClause("id, total");
        pages.setFromClause("orders");
        pages.setSortKeys(Map.of("id", Order.ASCENDING));
        return job(
                "pages",
                new JdbcPagingItemReaderBuilder<Sale>()
                        .name("orders")
                        .dataSource(dataSource)
                        .queryProvider(pages)
                        .dataRowMapper(Sale.class)
                        .pageSize(7)
                        .build());
    }

    private Job job(String name, ItemReader<Sale> reader) {
        JdbcBatchItemWriter<Sale> invoices = new JdbcBatchItemWriterBuilder<Sale>()
                .dataSource(dataSource)
                .sql("INSERT INTO invoices VALUES ('" + name + "', :id, :total)")
                .beanMapped()
                .build();
        invoices.afterPropertiesSet();
        Step step = new StepBuilder("bill", repository)
                .<Sale, Sale>chunk(10)
                .transactionManager(transactions)
                .reader(reader)
                .writer(chunk -> {
                    invoices.write(chunk);
                    if (chunk.getItems().stream().anyMatch(order -> order.id() == poison.get())) {
                        throw new IllegalStateException("The printer is jammed.");
                    }
                })
                .build();
        return new JobBuilder(name, repository).start(step).build();
    }
}
