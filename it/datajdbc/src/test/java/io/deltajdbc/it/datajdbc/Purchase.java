package io.deltajdbc.it.datajdbc;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.springframework.data.annotation.Id;

class Purchase {
    enum Status {
        OPEN,
        SENT
    }

    record Line(@Id Long id, int product, int quantity) {}

    @Id
    Long id;

    String customer;
    Status status = Status.OPEN;
    LocalDate due;
    Instant placed;
    LocalDateTime packed;
    UUID token;
    byte[] receipt;
    List<String> tags;
    List<Line> lines = new ArrayList<>();

    static Purchase by(String customer) {
        Purchase purchase = new Purchase();
        purchase.customer = customer;
        return purchase;
    }

    Purchase with(Product product, int quantity) {
        lines.add(new Line(null, product.id(), quantity));
        return this;
    }
}
