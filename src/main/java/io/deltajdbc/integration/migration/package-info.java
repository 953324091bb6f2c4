/** What the plug-ins for migration tools share. Uses none of those tools. */
@NullMarked
package io.deltajdbc.integration.migration;

import org.jspecify.annotations.NullMarked;
