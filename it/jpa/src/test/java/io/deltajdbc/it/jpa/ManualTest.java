package io.deltajdbc.it.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SchemaValidationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The examples of docs/spring.md and docs/hibernate.md. */
class ManualTest {
    private static final Path DOCS = Path.of(System.getProperty("driver.jar")).resolveSibling("../docs");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"spring.md, Products", "hibernate.md, ManualTest"})
    void theJavaIsThatOfATest(String page, String source) throws IOException {
        assertThat(Path.of("src/test/java/io/deltajdbc/it/jpa", source + ".java"))
                .content()
                .containsIgnoringWhitespaces(example(page, "Java"));
    }

    @Test
    void hibernateNeedsOnlyTheUrl() throws SchemaValidationException {
        EntityManagerFactory factory = new PersistenceConfiguration("shop")
                .managedClass(Product.class)
                .property("jakarta.persistence.jdbc.url", "jdbc:delta:" + folder)
                .property("hibernate.hbm2ddl.auto", "update")
                .createEntityManagerFactory();
        factory.runInTransaction(entities -> entities.persist(Product.of("tea", 5)));

        try (factory) {
            Product found = factory.callInTransaction(entities -> entities.find(Product.class, 1));
            assertThat(found.sku).isEqualTo("tea");
            factory.getSchemaManager().validate();
        }
    }

    @Test
    void springTakesThePropertiesAndAMigrationsCounter() throws IOException, SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:delta:" + folder);
                Statement statement = connection.createStatement()) {
            for (String sql : example("hibernate.md", "sql").split("\n")) {
                statement.execute(sql.replace("(1)", "(549)"));
            }
        }
        String[] properties = example("spring.md", "properties")
                .replace("/data/lake", folder.toString())
                .lines()
                .map(line -> "--" + line)
                .toArray(String[]::new);

        try (ConfigurableApplicationContext shop = SpringApplication.run(Shop.class, properties)) {
            // Hibernate takes the stored value for the last of a block of 50.
            assertThat(shop.getBean(Customers.class).save(Customer.named("Ada")).id)
                    .isEqualTo(500);
        }
    }

    private static String example(String page, String language) throws IOException {
        return Files.readString(DOCS.resolve(page))
                .split("```" + language + "\n")[1]
                .split("```")[0];
    }
}
