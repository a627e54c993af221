/** Data-generating models. A replicate's data and truth depend on its random stream alone. Internal. */
@NullMarked
package org.opchar.scenarios.model;

import org.jspecify.annotations.NullMarked;
