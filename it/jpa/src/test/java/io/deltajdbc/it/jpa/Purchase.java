package io.deltajdbc.it.jpa;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.SequenceGenerator;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.CreationTimestamp;

@Entity
class Purchase {
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "numbers")
    @SequenceGenerator(name = "numbers", initialValue = 1000, allocationSize = 5)
    Long id;

    @ManyToOne(optional = false, fetch = FetchType.LAZY)
    Customer customer;

    @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("quantity")
    List<Line> lines = new ArrayList<>();

    @CreationTimestamp
    Instant placed;

    static Purchase by(Customer customer) {
        Purchase purchase = new Purchase();
        purchase.customer = customer;
        return purchase;
    }

    Purchase with(Product product, int quantity) {
        Line line = new Line();
        line.purchase = this;
        line.product = product;
        line.quantity = quantity;
        lines.add(line);
        return this;
    }
}
