/** Words and numbers for people: bad-input errors, spelling suggestions, and number formats that no JVM changes. */
@NullMarked
package org.opchar.core.text;

import org.jspecify.annotations.NullMarked;
