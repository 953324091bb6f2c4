/** The catalog of a folder. Tables and schemas are found as folders, and the rest is kept under {@code _catalog/}. */
@NullMarked
package io.deltajdbc.catalog.folder;

import org.jspecify.annotations.NullMarked;
