/**
 * The gate: tests of a study's checks, or of its agreement with a stored run, which together fail a correct program in
 * at most one run of a thousand. {@link org.opchar.reports.gate.Gate} is the entry for users' tests.
 */
@NullMarked
package org.opchar.reports.gate;

import org.jspecify.annotations.NullMarked;
