package org.opchar.core.text;

import java.util.function.Supplier;

/** Bad input. The message names the place and the cause, and is shown to the user as it stands. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST = 1200;

    public InputException(String message) {
        super(bounded(message));
    }

    public InputException(String message, Throwable cause) {
        super(bounded(message), cause);
    }

    /** A last guard against quoting a file: see {@link Excerpt}. The place is at the start, and the remedy at the end. */
    private static String bounded(String message) {
        return message.length() <= LONGEST
                ? message
                : message.substring(0, LONGEST / 2) + " ... " + message.substring(message.length() - LONGEST / 4);
    }

    /** Runs {@code reader}, and puts {@code place} in front of any error. */
    public static <T> T at(Object place, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException e) {
            throw e.at(place);
        }
    }

    /** The same error with {@code place}, such as a file and line or a flag, in front. */
    public InputException at(Object place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}
