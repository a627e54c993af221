/** The one owner of the folders that hold results: what may be written where, and in what order. */
@NullMarked
package org.opchar.engine.folder;

import org.jspecify.annotations.NullMarked;
