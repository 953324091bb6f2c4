/** Reads text files in the encodings that people save them in. Uses only {@code error}. */
@NullMarked
package io.deltajdbc.load.text;

import org.jspecify.annotations.NullMarked;
