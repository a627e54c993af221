/** Random numbers addressed by name, so that no draw depends on what else ran or in what order. */
@NullMarked
package org.opchar.core.random;

import org.jspecify.annotations.NullMarked;
