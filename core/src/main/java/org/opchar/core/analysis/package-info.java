/** Methods as users choose them: found by id, given options, prepared, and held to the rules that all share. */
@NullMarked
package org.opchar.core.analysis;

import org.jspecify.annotations.NullMarked;
