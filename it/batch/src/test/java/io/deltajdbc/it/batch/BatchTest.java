package io.deltajdbc.it.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deltajdbc.integration.batch.DeltaBatchConfiguration;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.job.parameters.JobParametersBuilder;
import org.springframework.batch.core.launch.JobInstanceAlreadyCompleteException;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.jdbc.support.JdbcTransactionManager;

@Timeout(300)
class BatchTest {
    private static final int ORDERS = 45;

    /** Long enough that Spring Batch cannot keep it in the short column of an execution context. */
    private static final String REMARK = "it's long ".repeat(400);

    @TempDir
    Path folder;

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import(Billing.class)
    static class WithBoot {}

    @Configuration(proxyBeanMethods = false)
    @Import(WithBoot.class)
    static class WithJob {
        @Bean
        Job job(Billing billing) {
            return billing.byCursor();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @Import({DeltaBatchConfiguration.class, Billing.class})
    static class WithoutBoot {}

    @Test
    void aFailedJobGoesOnInAnotherInstanceAsOnH2() throws Exception {
        List<Object> outcomes = new ArrayList<>();
        for (String url : List.of("jdbc:h2:mem:billing;DB_CLOSE_DELAY=-1", "jdbc:delta:" + folder)) {
            try (var application = boot(WithBoot.class, url)) {
                addOrders(application);
                Billing billing = application.getBean(Billing.class);
                billing.poison.set(27);
                for (Job job : List.of(billing.byCursor(), billing.byPages())) {
                    JobExecution failed = start(application, job);
                    assertThat(failed.getStatus()).isEqualTo(BatchStatus.FAILED);
                    assertBilled(application, job, 20);
                    failed.getExecutionContext().putString("remark", REMARK);
                    application.getBean(JobRepository.class).updateExecutionContext(failed);
                }
            }
            try (var application = boot(WithBoot.class, url)) {
                Billing billing = application.getBean(Billing.class);
                for (Job job : List.of(billing.byCursor(), billing.byPages())) {
                    JobExecution restarted = start(application, job);
                    assertThat(restarted.getStatus()).isEqualTo(BatchStatus.COMPLETED);
                    assertThat(restarted.getExecutionContext().getString("remark"))
                            .isEqualTo(REMARK);
                    assertBilled(application, job, ORDERS);
                    assertThatThrownBy(() -> start(application, job))
                            .isInstanceOf(JobInstanceAlreadyCompleteException.class);
                }
                outcomes.add(sql(application).queryForList("""
                        SELECT job_name, e.job_execution_id, e.status, commit_count, read_count, write_count, rollback_count
                        FROM batch_job_instance i JOIN batch_job_execution e ON i.job_instance_id = e.job_instance_id
                        JOIN batch_step_execution s ON s.job_execution_id = e.job_execution_id ORDER BY 2
                        """).stream()
                        .map(row -> row.values().toString())
                        .toList());
            }
        }
        assertThat(outcomes.get(1)).isEqualTo(outcomes.get(0));
    }

    @Test
    void jobsRunSideBySideWithoutBoot() throws Exception {
        DriverManagerDataSource dataSource = new DriverManagerDataSource("jdbc:delta:" + folder);
        new JdbcTemplate(dataSource).execute("CREATE SCHEMA billing");
        dataSource.setSchema("billing");
        new ResourceDatabasePopulator(
                        new ClassPathResource("io/deltajdbc/integration/batch/schema.sql"),
                        new ClassPathResource("db/migration/V1__Billing.sql"))
                .execute(dataSource);
        try (var application = new AnnotationConfigApplicationContext()) {
            application.registerBean("dataSource", DataSource.class, () -> dataSource);
            application.registerBean(
                    "transactionManager", JdbcTransactionManager.class, () -> new JdbcTransactionManager(dataSource));
            application.register(WithoutBoot.class);
            application.refresh();
            addOrders(application);

            Billing billing = application.getBean(Billing.class);
            List<Job> jobs = List.of(billing.byCursor(), billing.byPages());
            ExecutorService threads = Executors.newCachedThreadPool();
            try {
                List<Future<JobExecution>> runs = jobs.stream()
                        .map(job -> threads.submit(() -> start(application, job)))
                        .toList();
                for (Future<JobExecution> run : runs) {
                    assertThat(run.get().getAllFailureExceptions()).isEmpty();
                }
            } finally {
                threads.shutdownNow();
            }
            jobs.forEach(job -> assertBilled(application, job, ORDERS));
        }
    }

    /** Boot brings Liquibase 5, where it/migrations has 4. */
    @Test
    void bootRunsLiquibaseAndThenTheJob() throws Exception {
        try (var application = boot(
                WithJob.class,
                "jdbc:delta:" + folder,
                "spring.flyway.enabled=false",
                "spring.liquibase.enabled=true",
                "spring.batch.jdbc.initialize-schema=never")) {
            assertThat(sql(application)
                            .queryForList("SELECT id FROM databasechangelog ORDER BY orderexecuted", String.class))
                    .containsExactly("billing", "repository");
            assertThat(sql(application).queryForList("SELECT status FROM batch_job_execution", String.class))
                    .containsExactly("COMPLETED");
        }
    }

    private static ConfigurableApplicationContext boot(Class<?> source, String url, String... properties) {
        return new SpringApplicationBuilder(source)
                .properties("spring.datasource.url=" + url, "spring.liquibase.enabled=false", "logging.level.root=warn")
                .properties(properties)
                .run();
    }

    private static JobExecution start(ApplicationContext application, Job job) throws Exception {
        JobParameters parameters = new JobParametersBuilder()
                .addLocalDate("day", LocalDate.of(2025, 1, 31))
                .toJobParameters();
        return application.getBean(JobOperator.class).start(job, parameters);
    }

    private static void addOrders(ApplicationContext application) {
        sql(application)
                .batchUpdate(
                        "INSERT INTO orders VALUES (?, ?)",
                        IntStream.rangeClosed(1, ORDERS)
                                .mapToObj(id -> new Object[] {id, id + 0.5})
                                .toList());
    }

    private static void assertBilled(ApplicationContext application, Job job, int orders) {
        assertThat(sql(application)
                        .queryForList(
                                "SELECT id FROM invoices WHERE job = ? AND amount = id + 0.5 ORDER BY id",
                                Integer.class,
                                job.getName()))
                .isEqualTo(IntStream.rangeClosed(1, orders).boxed().toList());
    }

    private static JdbcTemplate sql(ApplicationContext application) {
        return new JdbcTemplate(application.getBean(DataSource.class));
    }
}
