/**
 * Runs methods that are written in R, in long-lived R processes that need base R alone. They talk to Java over a loopback socket,
 * so nothing that a method prints can be taken for a result.
 */
@NullMarked
package org.opchar.r;

import org.jspecify.annotations.NullMarked;
