/**
 * The use cases. Each is a request that runs to a typed result; the command line and the library are faces on them.
 */
@NullMarked
package org.opchar.engine;

import org.jspecify.annotations.NullMarked;
