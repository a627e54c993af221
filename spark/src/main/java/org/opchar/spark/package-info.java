/** Runs the runner's blocks as Spark tasks. The results are those of a local run, byte for byte. */
@NullMarked
package org.opchar.spark;

import org.jspecify.annotations.NullMarked;
