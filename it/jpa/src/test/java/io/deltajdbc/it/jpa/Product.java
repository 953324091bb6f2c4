package io.deltajdbc.it.jpa;

import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.math.BigDecimal;

@Entity
@Table(check = @CheckConstraint(name = "priced", constraint = "price > 0"))
class Product {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Integer id;

    @Column(unique = true)
    String sku;

    @Column(precision = 9, scale = 2)
    BigDecimal price;

    @Column(check = @CheckConstraint(constraint = "stock >= 0"))
    int stock;

    @Version
    long version;

    static Product of(String sku, int stock) {
        Product product = new Product();
        product.sku = sku;
        product.price = new BigDecimal("2.50");
        product.stock = stock;
        return product;
    }
}
