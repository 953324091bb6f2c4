package io.deltajdbc.it.datajdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.JdbcAggregateTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** The everyday jobs of an application, which must come out the same on each database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ShopContract {
    private static final int THREADS = 16;

    private ConfigurableApplicationContext shop;
    private Products products;
    private Purchases purchases;
    private TransactionTemplate transactions;

    abstract String url(Path folder);

    @BeforeAll
    void start(@TempDir Path folder) {
        shop = SpringApplication.run(Shop.class, "--spring.datasource.url=" + url(folder));
        products = shop.getBean(Products.class);
        purchases = shop.getBean(Purchases.class);
        transactions = shop.getBean(TransactionTemplate.class);
    }

    @AfterAll
    void stop() {
        shop.close();
    }

    @Test
    void savesChangesAndDeletesAnAggregate() {
        Product tea = products.save(Product.of("tea", 5));
        Purchase purchase = Purchase.by("Ada").with(tea, 2).with(tea, 1);
        purchase.due = LocalDate.of(2024, 2, 29);
        purchase.placed = Instant.parse("2024-02-01T23:30:15.123456Z");
        purchase.packed = LocalDateTime.parse("2024-02-02T08:00:00.5");
        purchase.token = new UUID(1, 2);
        purchase.receipt = new byte[] {0, -1};
        purchase.tags = List.of("gift", "late");
        Purchase saved = purchases.save(purchase);

        assertThat(saved.lines)
                .extracting(Purchase.Line::id)
                .doesNotContainNull()
                .doesNotHaveDuplicates();
        assertThat(purchases.findById(saved.id).orElseThrow())
                .usingRecursiveComparison()
                .isEqualTo(saved);
        assertThat(purchases.existsByDueBeforeAndPlacedAfter(LocalDate.of(2024, 3, 1), Instant.EPOCH))
                .isTrue();
        assertThat(purchases.existsByDueBeforeAndPlacedAfter(saved.due, Instant.EPOCH))
                .isFalse();

        saved.status = Purchase.Status.SENT;
        saved.lines = saved.lines.subList(1, 2);
        purchases.save(saved);
        assertThat(purchases.findByCustomerAndStatus("Ada", Purchase.Status.SENT))
                .flatExtracting(found -> found.lines)
                .isEqualTo(saved.lines);

        purchases.deleteById(saved.id);
        assertThat(purchases.existsById(saved.id)).isFalse();
    }

    @Test
    void savesInBatchesAndReadsPages() {
        List<Product> many = products.saveAll(IntStream.range(1000, 2000)
                .mapToObj(number -> Product.of("P_" + number, 1))
                .toList());
        products.save(Product.of("Pa", 1));
        assertThat(products.findAllById(many.stream().map(Product::id).toList()))
                .containsExactlyInAnyOrderElementsOf(many);
        assertThat(products.restock(List.of("P_1992", "none"), 4)).isEqualTo(1);

        Page<Product> page = products.findBySkuStartingWithIgnoreCase(
                "p_", PageRequest.of(2, 3, Sort.by("sku").descending()));
        assertThat(page.getTotalElements()).isEqualTo(1000);
        assertThat(page)
                .extracting(product -> product.sku() + " " + product.stock())
                .containsExactly("P_1993 1", "P_1992 5", "P_1991 1");
    }

    @Test
    void upsertsByTheId() {
        JdbcAggregateTemplate template = shop.getBean(JdbcAggregateTemplate.class);
        Purchase purchase = Purchase.by("Eve");
        purchase.id = -1L;
        template.upsert(purchase);
        purchase.status = Purchase.Status.SENT;
        template.upsert(purchase);

        assertThat(purchases.findById(-1L).orElseThrow().status).isEqualTo(Purchase.Status.SENT);
    }

    @Test
    void aDuplicateKeyUndoesTheWholeTransaction() {
        products.save(Product.of("rye", 1));

        assertThatThrownBy(() -> transactions.executeWithoutResult(status -> {
                    purchases.save(Purchase.by("Bo"));
                    products.save(Product.of("rye", 2));
                }))
                .isInstanceOf(DuplicateKeyException.class);
        assertThatThrownBy(() -> products.saveAll(List.of(Product.of("oat", 1), Product.of("oat", 1))))
                .isInstanceOf(DuplicateKeyException.class);
        assertThat(purchases.countByCustomer("Bo")).isZero();
    }

    @Test
    void aStaleVersionIsRefused() {
        Product stale = products.save(Product.of("jam", 5));
        products.save(stale.withOneSold());

        assertThatThrownBy(() -> products.save(stale)).isInstanceOf(OptimisticLockingFailureException.class);
        assertThat(products.findBySku("jam").stock()).isEqualTo(4);
    }

    @Test
    void aPessimisticLockMakesBuyersOfOneProductTakeTurns() {
        products.save(Product.of("salt", 100));

        buyConcurrently("Cy", thread -> "salt");

        assertThat(products.findBySku("salt").stock()).isEqualTo(100 - THREADS);
        assertThat(purchases.countByCustomer("Cy")).isEqualTo(THREADS);
    }

    @Test
    void buyersOfDifferentProductsAllSucceed() {
        products.saveAll(IntStream.range(0, THREADS)
                .mapToObj(number -> Product.of("item" + number, 1))
                .toList());

        buyConcurrently("Di", thread -> "item" + thread);

        assertThat(products.findBySkuStartingWithIgnoreCase("item", Pageable.unpaged()))
                .extracting(Product::stock)
                .containsOnly(0);
        assertThat(purchases.findByCustomerAndStatus("Di", Purchase.Status.OPEN))
                .hasSize(THREADS)
                .allMatch(purchase -> purchase.lines.size() == 1);
    }

    private void buyConcurrently(String customer, Function<Integer, String> skuOfThread) {
        IntConsumer buy = thread -> transactions.executeWithoutResult(status -> {
            Product product =
                    products.save(products.findBySku(skuOfThread.apply(thread)).withOneSold());
            purchases.save(Purchase.by(customer).with(product, 1));
        });
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            CompletableFuture.allOf(IntStream.range(0, THREADS)
                            .mapToObj(thread -> CompletableFuture.runAsync(() -> buy.accept(thread), pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            pool.shutdown();
        }
    }
}
