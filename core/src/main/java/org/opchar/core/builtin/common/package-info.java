/** What methods of several families share. */
@NullMarked
package org.opchar.core.builtin.common;

import org.jspecify.annotations.NullMarked;
