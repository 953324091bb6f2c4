/** What Spring Boot and Spring Data JDBC find through {@code spring.factories}. Only Spring loads these classes. */
@NullMarked
package io.deltajdbc.integration.spring;

import org.jspecify.annotations.NullMarked;
