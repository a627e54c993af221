package org.opchar.core.script;

import org.opchar.core.analysis.NamedOptions;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Question;

/** A function in a script. Many threads call it at once. */
@FunctionalInterface
public interface ScriptFunction {
    /**
     * Calls it, with the language's random numbers started from the seed.
     *
     * @throws ScriptException if no reply comes
     */
    Reply call(Dataset data, NamedOptions options, Question question, int seed);
}
