/** Tables for people and files for programs. Users' text stays text in all of them. Internal. */
@NullMarked
package org.opchar.reports;

import org.jspecify.annotations.NullMarked;
