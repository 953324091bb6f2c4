package io.deltajdbc.it.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs each statement of {@code queries.hql} on both databases, which must give the same answer. */
class QueriesTest {
    private static ConfigurableApplicationContext h2;
    private static ConfigurableApplicationContext delta;

    @BeforeAll
    static void start(@TempDir Path folder) {
        h2 = filled("jdbc:h2:mem:queries");
        delta = filled("jdbc:delta:" + folder);
    }

    @AfterAll
    static void stop() {
        h2.close();
        delta.close();
    }

    static Stream<String> statements() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/queries.hql")).stream()
                .filter(line -> !line.isBlank());
    }

    @ParameterizedTest
    @MethodSource("statements")
    void answersAsH2Does(String hql) {
        assertThat(answer(delta, hql)).as(hql).isEqualTo(answer(h2, hql));
    }

    private static String answer(ConfigurableApplicationContext shop, String hql) {
        return shop.getBean(TransactionTemplate.class).execute(status -> {
            Query query = shop.getBean(EntityManager.class).createQuery(hql);
            query.getParameters()
                    .forEach(parameter -> query.setParameter(parameter.getName(), argument(parameter.getName())));
            return hql.matches("(insert|update|delete) .*")
                    ? query.executeUpdate() + " changed"
                    : Arrays.deepToString(query.getResultList().toArray());
        });
    }

    /** A parameter is named after the field of a sample whose value it takes. */
    private static Object argument(String name) {
        return name.equals("nothing") ? null : new DirectFieldAccessor(Sample.full(1)).getPropertyValue(name);
    }

    private static ConfigurableApplicationContext filled(String url) {
        ConfigurableApplicationContext shop = Shop.start(url, "create");
        EntityManager entities = shop.getBean(EntityManager.class);
        shop.getBean(TransactionTemplate.class).executeWithoutResult(status -> {
            Product tea = Product.of("tea", 5);
            Product jam = Product.of("jam", 0);
            Customer ada = Customer.named("Ada");
            ada.tier = Customer.Tier.GOLD;
            ada.tags.add("local");
            ada.favourites.add(tea);
            Customer bo = Customer.named("Bo");
            Stream.of(
                            tea,
                            jam,
                            ada,
                            bo,
                            Customer.named("Cy"),
                            Purchase.by(ada).with(tea, 2).with(jam, 5),
                            Purchase.by(bo).with(tea, 1),
                            Sample.full(1),
                            Sample.full(2),
                            Sample.empty(3))
                    .forEach(entities::persist);
        });
        return shop;
    }
}
