/**
 * Numerical kernels, in plain Java arithmetic so that every JVM gives the same bits. Each hand-written one is measured
 * against its library counterpart in docs/evidence/performance.md. Internal: public only for the other modules.
 */
@NullMarked
package org.opchar.core.numerics;

import org.jspecify.annotations.NullMarked;
