package io.deltajdbc.integration.spring;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;

/**
 * Gives {@code driver-class-name} a default where the URL beside it is this driver's. Spring Boot has a closed list of
 * URL prefixes, and does not ask DriverManager.
 */
public final class DriverClassInitializer implements ApplicationContextInitializer<ConfigurableApplicationContext> {
    @Override
    public void initialize(ConfigurableApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        environment.getPropertySources().addLast(new Defaults(environment));
    }

    /** Reads the URL only when asked, because a test's {@code @DynamicPropertySource} may set it later. */
    private static final class Defaults extends EnumerablePropertySource<Object> {
        private static final String DRIVER = "driver-class-name";
        private static final List<String> NAMES =
                List.of("spring.datasource." + DRIVER, "spring.flyway." + DRIVER, "spring.liquibase." + DRIVER);

        private final Environment environment;

        Defaults(Environment environment) {
            super("delta-jdbc");
            this.environment = environment;
        }

        @Override
        public String[] getPropertyNames() {
            return NAMES.toArray(String[]::new);
        }

        @Override
        public @Nullable Object getProperty(String name) {
            if (!NAMES.contains(name)) {
                return null;
            }
            String url = environment.resolvePlaceholders("${" + name.replace(DRIVER, "url") + ":}");
            return url.startsWith("jdbc:delta:") ? "io.deltajdbc.DeltaDriver" : null;
        }
    }
}
