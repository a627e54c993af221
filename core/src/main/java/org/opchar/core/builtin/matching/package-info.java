/** Methods that compare the treated with matched controls. */
@NullMarked
package org.opchar.core.builtin.matching;

import org.jspecify.annotations.NullMarked;
