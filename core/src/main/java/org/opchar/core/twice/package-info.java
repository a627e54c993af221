/**
 * Testing twice, after Yi, Zhang, Du and Ye (2022): once in the trial alone, and once with external controls whose bias is
 * at most a stated bound. All the tests are large-sample tests of the average effect.
 */
@NullMarked
package org.opchar.core.twice;

import org.jspecify.annotations.NullMarked;
