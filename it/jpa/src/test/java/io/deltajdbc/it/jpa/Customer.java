package io.deltajdbc.it.jpa;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.HashSet;
import java.util.Set;

@Entity
@Table(
        uniqueConstraints = @UniqueConstraint(name = "one_email", columnNames = "email"),
        indexes = @Index(columnList = "name"))
class Customer {
    enum Tier {
        BRONZE,
        GOLD
    }

    @Embeddable
    record Address(String street, String city) {}

    @Id
    @GeneratedValue
    Long id;

    @Column(nullable = false, length = 40)
    String name;

    String email;

    @Enumerated(EnumType.STRING)
    Tier tier;

    @Embedded
    Address address;

    @ElementCollection
    Set<String> tags = new HashSet<>();

    @ManyToMany
    Set<Product> favourites = new HashSet<>();

    static Customer named(String name) {
        Customer customer = new Customer();
        customer.name = name;
        customer.email = name + "@example.com";
        return customer;
    }
}
