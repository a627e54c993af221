/** Arguments, progress and exit codes. Results go to standard output, and all else to standard error. Internal. */
@NullMarked
package org.opchar.cli;

import org.jspecify.annotations.NullMarked;
