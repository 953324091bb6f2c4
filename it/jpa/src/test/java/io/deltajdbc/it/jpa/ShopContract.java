package io.deltajdbc.it.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Query;
import jakarta.persistence.SchemaManager;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hibernate.ScrollableResults;
import org.hibernate.Session;
import org.hibernate.exception.ConstraintViolationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.support.TransactionTemplate;

/** The everyday jobs of an application, which must come out the same on each database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ShopContract {
    /** More than the pool has connections. */
    private static final int THREADS = 16;

    private String url;
    private ConfigurableApplicationContext shop;
    private Customers customers;
    private Products products;
    private Purchases purchases;
    private EntityManager entities;
    private TransactionTemplate transactions;

    abstract String url(Path folder);

    @BeforeAll
    void start(@TempDir Path folder) {
        url = url(folder);
        shop = Shop.start(url, "create");
        customers = shop.getBean(Customers.class);
        products = shop.getBean(Products.class);
        purchases = shop.getBean(Purchases.class);
        entities = shop.getBean(EntityManager.class);
        transactions = shop.getBean(TransactionTemplate.class);
    }

    @AfterAll
    void stop() {
        shop.close();
    }

    @Test
    void savesAndChangesAGraphWithEachKindOfId() {
        Purchase saved = transactions.execute(status -> {
            Product tea = products.save(Product.of("tea", 5));
            Customer ada = Customer.named("Ada");
            ada.address = new Customer.Address("1 Mill Lane", "Leeds");
            ada.tags.addAll(Set.of("new", "local"));
            ada.favourites.add(tea);
            return purchases.save(Purchase.by(customers.save(ada)).with(tea, 2).with(tea, 1));
        });
        assertThat(saved.id).isGreaterThanOrEqualTo(1000);

        inTransaction(() -> {
            Purchase found = purchases.findByCustomerName("Ada").get(0);
            assertThat(found.placed).isEqualTo(saved.placed);
            assertThat(found.lines)
                    .extracting(line -> line.product.sku + line.quantity)
                    .containsExactly("tea1", "tea2");
            assertThat(found.customer.address.city()).isEqualTo("Leeds");
            assertThat(found.customer.favourites).containsExactly(found.lines.get(0).product);
            found.lines.remove(0);
            found.customer.tags.remove("new");
        });
        inTransaction(() -> {
            Purchase found = purchases.findByCustomerName("Ada").get(0);
            assertThat(found.lines).extracting(line -> line.id).containsExactly(saved.lines.get(0).id);
            assertThat(found.customer.tags).containsExactly("local");
            purchases.delete(found);
        });
        assertThat(purchases.existsById(saved.id)).isFalse();
    }

    @Test
    void keepsValuesOfEveryType() {
        List<Sample> samples = List.of(Sample.full(1), Sample.empty(2));
        inTransaction(() -> samples.forEach(entities::persist));

        inTransaction(() -> assertThat(entities.unwrap(Session.class)
                        .findMultiple(
                                Sample.class,
                                samples.stream().map(sample -> sample.code).toList()))
                .usingRecursiveComparison()
                .isEqualTo(samples));
        inTransaction(() -> {
            Query aliases = entities.createNativeQuery("SELECT aliases FROM sample WHERE place = 1");
            assertThat((Object[]) aliases.getSingleResult()).containsExactly("a", null, "é");
            try (ScrollableResults<Sample> rows = entities.unwrap(Session.class)
                    .createQuery("from Sample", Sample.class)
                    .scroll()) {
                assertThat(rows.next()).isTrue();
            }
        });
    }

    @Test
    void savesUpdatesAndDeletesInBatchesAndReadsPages() {
        List<Customer> many = IntStream.range(1000, 2200)
                .mapToObj(number -> Customer.named("P_" + number))
                .toList();
        customers.saveAll(many);
        customers.save(Customer.named("Pa"));
        assertThat(many).extracting(customer -> customer.id).doesNotHaveDuplicates();

        Page<Customer> page = customers.findByNameStartingWithIgnoreCase(
                "p_", PageRequest.of(2, 3, Sort.by("name").descending()));
        assertThat(page.getTotalElements()).isEqualTo(1200);
        assertThat(page).extracting(customer -> customer.name).containsExactly("P_2193", "P_2192", "P_2191");

        inTransaction(() -> customers
                .findByNameStartingWithIgnoreCase("p_1", Pageable.unpaged())
                .forEach(customer -> customer.tier = Customer.Tier.GOLD));
        assertThat(customers.findTop2ByTierOrderByNameDesc(Customer.Tier.GOLD))
                .extracting(customer -> customer.name)
                .containsExactly("P_1999", "P_1998");

        customers.deleteAllByIdInBatch(
                many.stream().skip(1).map(customer -> customer.id).toList());
        assertThat(customers.findByNameStartingWithIgnoreCase("p_", Pageable.unpaged()))
                .hasSize(1);
    }

    @Test
    void changesAHierarchyOfTablesInBulk() {
        inTransaction(() -> IntStream.of(100, 200, 300).forEach(cents -> {
            CardPayment payment = new CardPayment();
            payment.cents = cents;
            entities.persist(payment);
        }));
        inTransaction(() -> {
            assertThat(entities.createQuery(
                                    "update CardPayment set issuer = 'bank', cents = cents + 1 where cents > 100")
                            .executeUpdate())
                    .isEqualTo(2);
            assertThat(entities.createQuery("delete CardPayment where cents > 300")
                            .executeUpdate())
                    .isEqualTo(1);
        });
        assertThat(entities.createQuery("from Payment order by cents", Payment.class)
                        .getResultList())
                .extracting(payment -> payment.cents + " " + ((CardPayment) payment).issuer)
                .containsExactly("100 null", "201 bank");
    }

    @Test
    void aDuplicateKeyUndoesTheWholeTransaction() {
        customers.save(Customer.named("Bo"));

        assertThatThrownBy(() -> inTransaction(() -> {
                    products.save(Product.of("undone", 1));
                    customers.save(Customer.named("Bo"));
                }))
                .isInstanceOf(DataIntegrityViolationException.class)
                .cause()
                .isInstanceOfSatisfying(ConstraintViolationException.class, violation -> {
                    assertThat(violation.getKind()).isEqualTo(ConstraintViolationException.ConstraintKind.UNIQUE);
                    assertThat(violation.getConstraintName()).containsIgnoringCase("one_email");
                });
        inTransaction(() -> assertThat(products.findBySku("undone")).isNull());
    }

    @Test
    void badValuesAreIntegrityViolations() {
        assertThatThrownBy(() -> products.save(Product.of("owed", -1)))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(() -> customers.save(Customer.named("x".repeat(41))))
                .isInstanceOf(DataIntegrityViolationException.class);
    }

    @Test
    void aStaleVersionIsRefused() {
        Product stale = products.save(Product.of("jam", 5));
        inTransaction(() -> products.findById(stale.id).orElseThrow().stock--);

        assertThatThrownBy(() -> products.save(stale)).isInstanceOf(OptimisticLockingFailureException.class);
        assertThatThrownBy(() -> inTransaction(() -> {
                    products.findById(stale.id).orElseThrow().stock = 100;
                    concurrently(
                            1,
                            thread -> inTransaction(
                                    () -> products.findById(stale.id).orElseThrow().stock--));
                }))
                .isInstanceOf(OptimisticLockingFailureException.class);
        assertThat(products.findById(stale.id).orElseThrow().stock).isEqualTo(3);
    }

    @Test
    void aPessimisticLockMakesBuyersOfOneProductTakeTurns() {
        Product salt = products.save(Product.of("salt", 100));
        Customer cy = customers.save(Customer.named("Cy"));

        concurrently(THREADS, thread -> buy(cy, "salt"));

        assertThat(products.findById(salt.id).orElseThrow().stock).isEqualTo(100 - THREADS);
        assertThat(purchases.findByCustomerName("Cy")).hasSize(THREADS);
    }

    @Test
    void buyersOfDifferentProductsAllSucceed() {
        List<Product> range = products.saveAll(IntStream.range(0, THREADS)
                .mapToObj(number -> Product.of("item" + number, 3))
                .toList());
        Customer di = customers.save(Customer.named("Di"));

        concurrently(THREADS, thread -> IntStream.range(0, 3).forEach(round -> buy(di, "item" + thread)));

        assertThat(products.findAllById(
                        range.stream().map(product -> product.id).toList()))
                .extracting(product -> product.stock)
                .containsOnly(0);
        assertThat(purchases.findByCustomerName("Di")).hasSize(3 * THREADS);
    }

    @Test
    void anotherInstanceValidatesTheSchemaAndTakesOtherIds() {
        try (ConfigurableApplicationContext other = Shop.start(url, "validate")) {
            List<Customers> both = List.of(customers, other.getBean(Customers.class));
            concurrently(
                    2,
                    thread -> both.get(thread)
                            .saveAll(IntStream.range(0, 300)
                                    .mapToObj(number -> Customer.named("Twin" + thread + "-" + number))
                                    .toList()));
        }
        assertThat(customers.findByNameStartingWithIgnoreCase("twin", Pageable.unpaged()))
                .hasSize(600);
    }

    @Test
    void updatesAnOlderSchemaAndDropsIt(@TempDir Path folder) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url(folder))) {
            JdbcTemplate jdbc = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
            jdbc.execute("CREATE TABLE customer (id BIGINT PRIMARY KEY, name VARCHAR(10) NOT NULL)");
            jdbc.execute("INSERT INTO customer VALUES (-1, 'Old')");

            Shop.start(url(folder), "update").close();
            try (ConfigurableApplicationContext updated = Shop.start(url(folder), "update")) {
                Customers all = updated.getBean(Customers.class);
                all.save(Customer.named("A name past ten letters"));
                assertThat(all.count()).isEqualTo(2);
                assertThatThrownBy(() -> all.save(Customer.named("A name past ten letters")))
                        .isInstanceOf(DataIntegrityViolationException.class);

                SchemaManager schema =
                        updated.getBean(EntityManagerFactory.class).getSchemaManager();
                schema.truncate();
                assertThat(all.count()).isZero();
                schema.drop(false);
            }
            assertThat(jdbc.queryForList(
                            "SELECT lower(table_name) FROM information_schema.tables WHERE table_schema = ?",
                            String.class,
                            connection.getSchema()))
                    .allMatch(table -> table.matches("ht.?_.*"));
        }
    }

    private void buy(Customer customer, String sku) {
        inTransaction(() -> {
            Product product = products.findBySku(sku);
            product.stock--;
            purchases.save(Purchase.by(customer).with(product, 1));
        });
    }

    private void inTransaction(Runnable work) {
        transactions.executeWithoutResult(status -> work.run());
    }

    private static void concurrently(int threads, IntConsumer work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletableFuture.allOf(IntStream.range(0, threads)
                            .mapToObj(thread -> CompletableFuture.runAsync(() -> work.accept(thread), pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            pool.shutdown();
        }
    }
}
