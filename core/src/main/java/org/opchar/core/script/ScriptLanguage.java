package org.opchar.core.script;

import java.util.List;

/** A language in which users may write methods. It is found as a service. */
public interface ScriptLanguage {
    /** Whether a file of this name is in the language. */
    boolean reads(String fileName);

    /** Runs the script, and gives the methods that it declares. A fault in it is an {@code InputException} that names it. */
    List<ScriptMethod> load(Script script);
}
