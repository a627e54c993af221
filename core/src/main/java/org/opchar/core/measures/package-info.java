/** The performance measures, each declared once. */
@NullMarked
package org.opchar.core.measures;

import org.jspecify.annotations.NullMarked;
