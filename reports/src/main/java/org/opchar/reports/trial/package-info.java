/** What is said of one patient file: how it was read, and what the methods made of it. */
@NullMarked
package org.opchar.reports.trial;

import org.jspecify.annotations.NullMarked;
