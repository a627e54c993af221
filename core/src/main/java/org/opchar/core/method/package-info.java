/**
 * What an analysis method is. Implement {@link org.opchar.core.method.Method} and list the class in {@code
 * META-INF/services}; nothing else needs to know of it.
 */
@NullMarked
package org.opchar.core.method;

import org.jspecify.annotations.NullMarked;
