/** Tests for an effect in any subgroup. */
@NullMarked
package org.opchar.core.builtin.subgroups;

import org.jspecify.annotations.NullMarked;
