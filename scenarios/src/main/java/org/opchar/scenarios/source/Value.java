package org.opchar.scenarios.source;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/** A value in a YAML file: text, a list, a mapping or nothing. Asking for the wrong kind is an error at its place. */
public final class Value {
    private final Place place;
    private final @Nullable String text;
    private final @Nullable List<Value> items;
    private final @Nullable Map<String, Value> entries;

    Value(Place place, @Nullable String text, @Nullable List<Value> items, @Nullable Map<String, Value> entries) {
        this.place = place;
        this.text = text;
        this.items = items;
        this.entries = entries == null ? null : Collections.unmodifiableMap(entries);
    }

    public Place place() {
        return place;
    }

    public InputException error(String message) {
        return new InputException(message).at(place);
    }

    /** Runs {@code reader}, and puts this place in front of any error. */
    public <T> T read(Supplier<T> reader) {
        return InputException.at(place, reader);
    }

    public boolean isText() {
        return text != null;
    }

    public boolean isList() {
        return items != null;
    }

    public boolean isMapping() {
        return entries != null;
    }

    public String text() {
        if (text == null) {
            throw error("expected a single value, but found " + kind());
        }
        return text;
    }

    /** Free text, which may be left empty. */
    public String prose() {
        return items().isEmpty() ? "" : text().strip();
    }

    public double number() {
        return Numbers.typed(text()).orElseThrow(() -> error(Numbers.notANumber(text())));
    }

    public long wholeNumber(long lowest, long highest) {
        String typed = text();
        return read(() -> Numbers.wholeNumber(typed, lowest, highest));
    }

    public boolean flag() {
        if (!text().equalsIgnoreCase("true") && !text().equalsIgnoreCase("false")) {
            throw error("expected true or false, but found " + kind());
        }
        return text().equalsIgnoreCase("true");
    }

    public <E> E keyword(Class<E> type) {
        String typed = text();
        return read(() -> Keywords.parse(type, typed));
    }

    /** The one of the {@code valid} names that this is, in any letter case. */
    public String among(String kind, Collection<String> valid) {
        String typed = text();
        return read(() -> Names.require(kind, typed, valid));
    }

    /** The items of a list. Anything else stands for a list of itself, and nothing for an empty one. */
    public List<Value> items() {
        if (items != null) {
            return items;
        }
        return text == null && entries == null ? List.of() : List.of(this);
    }

    public Map<String, Value> entries() {
        if (text != null || items != null) {
            throw error("expected keys with values, but found " + kind()
                    + (text != null && text.matches("(?s)[\\w-]+:\\S.*") ? "; put a space after the colon" : ""));
        }
        return entries == null ? Map.of() : entries;
    }

    /** Refuses any other key. */
    public void allow(String... keys) {
        List<String> valid = List.of(keys);
        entries().forEach((key, value) -> {
            if (!valid.contains(key)) {
                throw value.error(Names.unknown("key", key, valid));
            }
        });
    }

    public boolean has(String key) {
        return entries().containsKey(key);
    }

    public Optional<Value> find(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    public Value get(String key) {
        return find(key).orElseThrow(() -> error("the key " + Excerpt.quoted(key) + " is missing"));
    }

    /** The value of a key, or else an empty one, which has no items and no entries. */
    public Value optional(String key) {
        return find(key).orElseGet(() -> new Value(place, null, null, null));
    }

    /** A mapping at the same place with other entries. */
    public Value withEntries(Map<String, Value> others) {
        return new Value(place, null, null, new LinkedHashMap<>(others));
    }

    public Value withText(String other) {
        return new Value(place, other, null, null);
    }

    public Value withItems(List<Value> others) {
        return new Value(place, null, List.copyOf(others), null);
    }

    /** The same as strings, numbers, lists and maps. */
    public @Nullable Object plain() {
        if (entries != null) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, value) -> map.put(key, value.plain()));
            return map;
        }
        if (items != null) {
            List<@Nullable Object> list = new ArrayList<>();
            items.forEach(item -> list.add(item.plain()));
            return list;
        }
        // Only text that prints back unchanged becomes a number: a study may be called 007.
        return text != null && text.matches("-?[1-9]\\d{0,14}(\\.\\d{1,15})?|0|-?0\\.0{0,4}[1-9]\\d{0,15}")
                ? new BigDecimal(text)
                : text;
    }

    /** A text that two values share only if they hold the same, in the same order. */
    public String canonical() {
        if (entries != null) {
            return entries.entrySet().stream()
                    .map(entry -> quoted(entry.getKey()) + entry.getValue().canonical())
                    .collect(Collectors.joining("", "{", "}"));
        }
        if (items != null) {
            return items.stream().map(Value::canonical).collect(Collectors.joining("", "[", "]"));
        }
        return text == null ? "~" : quoted(text);
    }

    /** The length in front shows where the text ends, whatever it holds. */
    public static String quoted(String text) {
        return text.length() + ":" + text;
    }

    private String kind() {
        if (text != null) {
            return Excerpt.quoted(text);
        }
        return items != null ? "a list" : entries != null ? "keys with values" : "nothing";
    }
}
