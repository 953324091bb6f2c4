package io.deltajdbc.it.jpa;

import jakarta.persistence.Entity;

@Entity
class CardPayment extends Payment {
    String issuer;
}
