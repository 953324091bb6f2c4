package io.deltajdbc.it.datajdbc;

import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jdbc.repository.query.Modifying;
import org.springframework.data.jdbc.repository.query.Query;
import org.springframework.data.relational.core.sql.LockMode;
import org.springframework.data.relational.repository.Lock;
import org.springframework.data.repository.ListCrudRepository;

interface Products extends ListCrudRepository<Product, Integer> {
    @Lock(LockMode.PESSIMISTIC_WRITE)
    Product findBySku(String sku);

    Page<Product> findBySkuStartingWithIgnoreCase(String prefix, Pageable page);

    @Modifying
    @Query("UPDATE product SET stock = stock + :more WHERE sku IN (:skus)")
    int restock(List<String> skus, int more);
}
