package org.opchar.scenarios.source;

/**
 * Where something was written.
 *
 * @param key the path of keys that leads there, such as {@code scenarios.ideal.trial.size}; empty for a whole line
 */
public record Place(String file, long line, String key) {
    @Override
    public String toString() {
        return file + ":" + line + (key.isEmpty() ? "" : ": " + key);
    }
}
