/**
 * Methods that users write in another language. A script declares a function from a data set to named numbers, and this package
 * makes a method of it. Running the language is left to a {@link org.opchar.core.script.ScriptLanguage}.
 */
@NullMarked
package org.opchar.core.script;

import org.jspecify.annotations.NullMarked;
