/** Models of a file's control patients, in numbers that are short enough to write into a study. */
@NullMarked
package org.opchar.core.models.planning;

import org.jspecify.annotations.NullMarked;
