/** The study language: reads and validates a study file. Every error names the file, line and key. Internal. */
@NullMarked
package org.opchar.scenarios.study;

import org.jspecify.annotations.NullMarked;
