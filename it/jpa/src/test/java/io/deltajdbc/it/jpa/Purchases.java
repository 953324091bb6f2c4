package io.deltajdbc.it.jpa;

import java.util.List;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;

interface Purchases extends JpaRepository<Purchase, Long> {
    @EntityGraph(attributePaths = {"customer", "lines.product"})
    List<Purchase> findByCustomerName(String name);
}
