/** Statistical models. They know no method and no option, so any method can join them. */
@NullMarked
package org.opchar.core.models;

import org.jspecify.annotations.NullMarked;
