/** A study in the words of a protocol: its designs, and the paragraph that justifies its size. */
@NullMarked
package org.opchar.reports.protocol;

import org.jspecify.annotations.NullMarked;
