package org.opchar.scenarios.source;

import org.opchar.core.text.Excerpt;

/**
 * Where something was written.
 *
 * @param key the path of keys that leads there, such as {@code scenarios.ideal.trial.size}; empty for a whole line
 */
public record Place(String file, long line, String key) {
    private static final int LONGEST_KEY = 120;

    @Override
    public String toString() {
        return file + ":" + line + (key.isEmpty() ? "" : ": " + Excerpt.of(key, LONGEST_KEY));
    }
}
