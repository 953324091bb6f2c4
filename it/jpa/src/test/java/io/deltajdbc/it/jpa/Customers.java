package io.deltajdbc.it.jpa;

import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;

interface Customers extends JpaRepository<Customer, Long> {
    Page<Customer> findByNameStartingWithIgnoreCase(String prefix, Pageable page);

    List<Customer> findTop2ByTierOrderByNameDesc(Customer.Tier tier);

    boolean existsByEmail(String email);
}
