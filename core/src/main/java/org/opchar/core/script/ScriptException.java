package org.opchar.core.script;

/** A script's function cannot be run any further, as when its process dies. The message is for the user. */
public final class ScriptException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ScriptException(String message) {
        super(message);
    }

    /** The same error, with where it happened in front. */
    public ScriptException at(String place) {
        return new ScriptException(place + ": " + getMessage());
    }
}
