/** What all commands share: the contexts that they see, and the results that they give. Each sub-package has a class
 * for each statement, which plans and stages. None commits: the session does that. */
@NullMarked
package io.deltajdbc.command;

import org.jspecify.annotations.NullMarked;
