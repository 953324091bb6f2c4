/** Spring Batch's job repository on this driver. Only Spring loads it. */
@NullMarked
package io.deltajdbc.integration.batch;

import org.jspecify.annotations.NullMarked;
