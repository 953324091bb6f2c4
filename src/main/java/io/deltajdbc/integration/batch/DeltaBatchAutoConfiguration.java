package io.deltajdbc.integration.batch;

import io.deltajdbc.setting.ConnectionUrl;
import java.util.Objects;
import javax.sql.DataSource;
import org.springframework.batch.core.configuration.annotation.EnableBatchProcessing;
import org.springframework.batch.core.configuration.support.DefaultBatchConfiguration;
import org.springframework.batch.core.repository.ExecutionContextSerializer;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.batch.autoconfigure.BatchConversionServiceCustomizer;
import org.springframework.boot.batch.autoconfigure.BatchTaskExecutor;
import org.springframework.boot.batch.autoconfigure.BatchTransactionManager;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchDataSource;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchDataSourceScriptDatabaseInitializer;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchJdbcProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.sql.init.dependency.DatabaseInitializationDependencyConfigurer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.convert.support.ConfigurableConversionService;
import org.springframework.core.task.TaskExecutor;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Isolation;

/**
 * Takes the place of Spring Boot's own configuration when the application's data source is this driver's, and honours
 * the same properties and beans. It stands back if the application keeps its job repository in another data source.
 */
@AutoConfiguration(
        beforeName = "org.springframework.boot.batch.jdbc.autoconfigure.BatchJdbcAutoConfiguration",
        afterName = {
            "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration",
            "org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration",
            "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration",
            "org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration"
        })
@ConditionalOnClass(name = "org.springframework.boot.batch.jdbc.autoconfigure.BatchJdbcAutoConfiguration")
@Conditional(DeltaBatchAutoConfiguration.OnDeltaUrl.class)
public final class DeltaBatchAutoConfiguration {
    static final class OnDeltaUrl implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return ConnectionUrl.accepts(context.getEnvironment().getProperty("spring.datasource.url", ""));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnBean({DataSource.class, PlatformTransactionManager.class})
    @ConditionalOnMissingBean(
            value = DefaultBatchConfiguration.class,
            annotation = {EnableBatchProcessing.class, BatchDataSource.class})
    @EnableConfigurationProperties(BatchJdbcProperties.class)
    @Import(DatabaseInitializationDependencyConfigurer.class)
    static final class Repository extends DeltaBatchConfiguration {
        private final DataSource dataSource;
        private final PlatformTransactionManager transactions;
        private final BatchJdbcProperties properties;
        private final ObjectProvider<TaskExecutor> executor;

        Repository(
                DataSource dataSource,
                PlatformTransactionManager transactions,
                @BatchTransactionManager ObjectProvider<PlatformTransactionManager> batchTransactions,
                @BatchTaskExecutor ObjectProvider<TaskExecutor> executor,
                BatchJdbcProperties properties) {
            this.dataSource = dataSource;
            this.transactions = batchTransactions.getIfAvailable(() -> transactions);
            this.executor = executor;
            this.properties = properties;
        }

        @Bean
        @ConditionalOnMissingBean
        static BatchDataSourceScriptDatabaseInitializer batchDataSourceInitializer(
                DataSource dataSource, BatchJdbcProperties properties) {
            if (properties.getSchema().equals(properties.getDefaultSchemaLocation())) {
                properties.setSchema("classpath:io/deltajdbc/integration/batch/schema.sql");
            }
            return new BatchDataSourceScriptDatabaseInitializer(dataSource, properties) {
                /** The database runs inside the application, so Boot's default is to create the tables. */
                @Override
                protected boolean isEmbeddedDatabase() {
                    return true;
                }
            };
        }

        @Override
        protected DataSource getDataSource() {
            return dataSource;
        }

        @Override
        protected PlatformTransactionManager getTransactionManager() {
            return transactions;
        }

        @Override
        protected TaskExecutor getTaskExecutor() {
            return executor.getIfAvailable(super::getTaskExecutor);
        }

        @Override
        protected String getTablePrefix() {
            return Objects.requireNonNullElseGet(properties.getTablePrefix(), super::getTablePrefix);
        }

        @Override
        protected boolean getValidateTransactionState() {
            return properties.isValidateTransactionState();
        }

        @Override
        protected Isolation getIsolationLevelForCreate() {
            return Objects.requireNonNullElseGet(
                    properties.getIsolationLevelForCreate(), super::getIsolationLevelForCreate);
        }

        @Override
        protected ExecutionContextSerializer getExecutionContextSerializer() {
            return applicationContext
                    .getBeanProvider(ExecutionContextSerializer.class)
                    .getIfAvailable(super::getExecutionContextSerializer);
        }

        @Override
        protected ConfigurableConversionService getConversionService() {
            ConfigurableConversionService conversions = super.getConversionService();
            applicationContext
                    .getBeanProvider(BatchConversionServiceCustomizer.class)
                    .orderedStream()
                    .forEach(customizer -> customizer.customize(conversions));
            return conversions;
        }
    }
}
