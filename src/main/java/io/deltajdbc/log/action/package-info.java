/** The actions of which commits and checkpoints are made, and their JSON. */
@NullMarked
package io.deltajdbc.log.action;

import org.jspecify.annotations.NullMarked;
