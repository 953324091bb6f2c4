package io.deltajdbc.it.jpa;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The application. It names no driver and no dialect. */
@SpringBootApplication
public class Shop {
    static ConfigurableApplicationContext start(String url, String schemaAction) {
        return SpringApplication.run(
                Shop.class, "--spring.datasource.url=" + url, "--spring.jpa.hibernate.ddl-auto=" + schemaAction);
    }
}
