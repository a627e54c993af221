/** Tables as text, CSV and JSON. Internal. */
@NullMarked
package org.opchar.reports.format;

import org.jspecify.annotations.NullMarked;
