/** What statements have read and staged, until it is committed or undone. The only caller of a commit. */
@NullMarked
package io.deltajdbc.transaction;

import org.jspecify.annotations.NullMarked;
