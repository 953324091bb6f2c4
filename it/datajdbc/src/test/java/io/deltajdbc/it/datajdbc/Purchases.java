package io.deltajdbc.it.datajdbc;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.springframework.data.repository.ListCrudRepository;

interface Purchases extends ListCrudRepository<Purchase, Long> {
    List<Purchase> findByCustomerAndStatus(String customer, Purchase.Status status);

    boolean existsByDueBeforeAndPlacedAfter(LocalDate due, Instant placed);

    long countByCustomer(String customer);
}
