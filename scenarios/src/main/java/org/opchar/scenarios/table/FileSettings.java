package org.opchar.scenarios.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;

/**
 * What the user has said about a patient file.
 *
 * @param advice how the user would say more
 */
public record FileSettings(Map<FileKey, List<String>> values, Advice advice) {
    /** Nothing yet, by the keys of a study file. */
    public static final FileSettings KEYS = new FileSettings(Map.of(), new Advice() {});

    /** How a message writes a setting. By default, as a key of a study file. */
    public interface Advice {
        default String name(FileKey key) {
            return Keywords.of(key);
        }

        default String setting(FileKey key, String value) {
            return name(key) + ": " + value;
        }

        default String switchedOn(FileKey key) {
            return setting(key, "true");
        }
    }

    public FileSettings {
        values = Map.copyOf(values);
    }

    public FileSettings with(FileKey key, List<String> given) {
        Map<FileKey, List<String>> more = new HashMap<>(values);
        more.put(key, List.copyOf(given));
        return new FileSettings(more, advice);
    }

    /** Null leaves the key unset. */
    public FileSettings with(FileKey key, @Nullable String value) {
        return value == null ? this : with(key, List.of(value));
    }

    /** Those that decide the table's cells. */
    public FileSettings ofLayout() {
        Map<FileKey, List<String>> kept = new HashMap<>(values);
        kept.keySet().retainAll(FileKey.OF_LAYOUT);
        return new FileSettings(kept, advice);
    }

    public boolean has(FileKey key) {
        return values.containsKey(key);
    }

    public List<String> list(FileKey key) {
        return values.getOrDefault(key, List.of());
    }

    public Optional<String> find(FileKey key) {
        return list(key).stream().findFirst();
    }

    /** The value as {@code reader} makes it, with the key in front of any error. */
    public <T> Optional<T> read(FileKey key, Function<String, T> reader) {
        try {
            return find(key).map(reader);
        } catch (InputException e) {
            throw e.at(name(key));
        }
    }

    public String name(FileKey key) {
        return advice.name(key);
    }

    /** What the user should type, as in {@code event: CNSR=0}. */
    public String spell(FileKey key, String value) {
        String quoted = value.matches("[\\w.=-]{1,60}") ? value : Excerpt.quoted(value);
        return advice.setting(key, quoted);
    }
}
