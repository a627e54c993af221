package org.opchar.core.text;

/** Bad input. The message names the place and the cause, and is shown to the user as it stands. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same error with {@code place}, such as a file and line or a flag, in front. */
    public InputException at(Object place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}
