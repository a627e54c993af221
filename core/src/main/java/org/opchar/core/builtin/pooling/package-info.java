/** Methods that pool the studies in one model, or after a test. */
@NullMarked
package org.opchar.core.builtin.pooling;

import org.jspecify.annotations.NullMarked;
