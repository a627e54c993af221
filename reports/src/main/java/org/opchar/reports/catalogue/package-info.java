/** What the product can do, from the methods' own descriptions: the list, the schema and the index. */
@NullMarked
package org.opchar.reports.catalogue;

import org.jspecify.annotations.NullMarked;
