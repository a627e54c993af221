/**
 * The expressions of study files. They are parsed once into a closed set of operations, so they can never run code,
 * and are evaluated a column of patients at a time. Internal.
 */
@NullMarked
package org.opchar.scenarios.expression;

import org.jspecify.annotations.NullMarked;
