/** The dialect for Hibernate ORM. Only Hibernate loads these classes, and they reach the driver through JDBC. */
@NullMarked
package io.deltajdbc.integration.hibernate;

import org.jspecify.annotations.NullMarked;
