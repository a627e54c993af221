/** Files as text, and YAML as a tree in which every value knows where it was written. Internal. */
@NullMarked
package org.opchar.scenarios.source;

import org.jspecify.annotations.NullMarked;
