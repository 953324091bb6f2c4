/** An interface from names to tables, views and streams, and the values that it gives. It opens no log. */
@NullMarked
package io.deltajdbc.catalog;

import org.jspecify.annotations.NullMarked;
