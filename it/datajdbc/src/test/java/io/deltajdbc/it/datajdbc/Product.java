package io.deltajdbc.it.datajdbc;

import java.math.BigDecimal;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Version;

record Product(
        @Id Integer id,
        String sku,
        BigDecimal price,
        int stock,
        @Version Integer version) {
    static Product of(String sku, int stock) {
        return new Product(null, sku, new BigDecimal("2.50"), stock, null);
    }

    Product withOneSold() {
        return new Product(id, sku, price, stock - 1, version);
    }
}
