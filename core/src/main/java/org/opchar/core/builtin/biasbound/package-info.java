/** Tests that borrow under a stated bound on the bias of the external controls. */
@NullMarked
package org.opchar.core.builtin.biasbound;

import org.jspecify.annotations.NullMarked;
