/**
 * opchar as a library. {@link org.opchar.api.Simulator} runs a study, {@link org.opchar.api.RunResults} reads its
 * results, {@link org.opchar.api.Analyzer} analyses one trial, and {@link org.opchar.api.Gate} guards error rates in a
 * test.
 *
 * <p>Everything here is immutable, is safe to share between threads, and keeps working in later releases. Bad input is an
 * {@link java.lang.IllegalArgumentException} whose message names the place and the cause. The methods are those on the
 * class path, your own among them.
 */
@NullMarked
package org.opchar.api;

import org.jspecify.annotations.NullMarked;
