package io.deltajdbc.it.jpa;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Lob;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.hibernate.annotations.ColumnDefault;

/** A column of each type that entities commonly have, and a key of two columns. */
@Entity
class Sample {
    @Embeddable
    record Code(String series, int place) {}

    @EmbeddedId
    Code code;

    String words;
    Character letter;
    Boolean flag;
    Byte tiny;
    Short little;
    Integer whole;
    Long large;
    Float ratio;
    Double measure;
    BigDecimal amount;
    BigInteger huge;
    LocalDate due;
    LocalTime opens;
    LocalDateTime wallClock;
    Instant moment;
    OffsetDateTime zoned;
    Duration span;
    UUID token;
    Customer.Tier tier;
    byte[] digest;
    String[] aliases;

    @Lob
    String essay;

    @Lob
    byte[] picture;

    @Column(length = 100_000)
    String story;

    @Column(name = "`order`", comment = "The rank")
    Integer ranking;

    @ColumnDefault("7")
    Integer lucky;

    static Sample empty(int place) {
        Sample sample = new Sample();
        sample.code = new Code("a", place);
        return sample;
    }

    static Sample full(int place) {
        Sample sample = empty(place);
        sample.words = "It's a\\b ${user} 5%";
        sample.letter = 'x';
        sample.flag = true;
        sample.tiny = -3;
        sample.little = 300;
        sample.whole = 7 * place;
        sample.large = 5_000_000_000L;
        sample.ratio = 0.1f;
        sample.measure = 2.75;
        sample.amount = new BigDecimal("12.50");
        sample.huge = BigInteger.TEN.pow(30);
        sample.due = LocalDate.of(2024, 2, 29);
        sample.opens = LocalTime.of(9, 30, 15);
        sample.wallClock = LocalDateTime.parse("2024-02-29T23:30:15.123456");
        sample.moment = Instant.parse("2024-02-29T23:30:15.123456Z");
        sample.zoned = sample.moment.atOffset(ZoneOffset.UTC);
        sample.span = Duration.ofMillis(90_500);
        sample.token = new UUID(1, 2);
        sample.tier = Customer.Tier.GOLD;
        sample.digest = new byte[] {0, -1};
        sample.aliases = new String[] {"a", null, "é"};
        sample.essay = "long ".repeat(20_000);
        sample.picture = new byte[70_000];
        sample.story = "tall ".repeat(10_000);
        sample.ranking = place;
        sample.lucky = 3;
        return sample;
    }
}
