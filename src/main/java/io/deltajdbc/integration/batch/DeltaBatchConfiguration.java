package io.deltajdbc.integration.batch;

import org.springframework.batch.core.configuration.support.JdbcDefaultBatchConfiguration;
import org.springframework.batch.infrastructure.item.database.support.DataFieldMaxValueIncrementerFactory;
import org.springframework.context.annotation.Configuration;

/**
 * Spring Batch's JDBC infrastructure on this driver, which is not in Spring Batch's closed list of databases. Import
 * it or extend it in place of {@link JdbcDefaultBatchConfiguration}.
 */
@Configuration(proxyBeanMethods = false)
public class DeltaBatchConfiguration extends JdbcDefaultBatchConfiguration {
    @Override
    protected String getDatabaseType() {
        return Counters.DATABASE_TYPE;
    }

    @Override
    protected DataFieldMaxValueIncrementerFactory getIncrementerFactory() {
        return new Counters(getDataSource());
    }
}
