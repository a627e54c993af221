/**
 * The built-in methods, by what they do. Each joins models and describes itself. Only the service file names them.
 */
@NullMarked
package org.opchar.core.builtin;

import org.jspecify.annotations.NullMarked;
