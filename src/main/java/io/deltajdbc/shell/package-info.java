/**
 * The command line. It is an ordinary JDBC client; besides {@code java.sql} it uses only {@code load.text},
 * {@code error}, and the script splitter and keyword list of {@code sql}.
 */
@NullMarked
package io.deltajdbc.shell;

import org.jspecify.annotations.NullMarked;
