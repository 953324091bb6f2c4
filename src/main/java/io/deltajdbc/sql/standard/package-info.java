/**
 * Reads standard queries and DML with JSqlParser, into the same trees that {@code sql.spark} gives.
 *
 * <p>JSqlParser finds a statement's structure, and never sees the user's text: {@code SafeText} writes it anew from the
 * tokens. The converters then walk JSqlParser's tree and the tokens side by side. Each node takes the tokens that it
 * stands for, and gets its names, values and positions from them. So a clause that no converter knows, or that
 * JSqlParser dropped or moved, leaves a token in the way, and the statement is declined.
 */
@NullMarked
package io.deltajdbc.sql.standard;

import org.jspecify.annotations.NullMarked;
