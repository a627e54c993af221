package org.opchar.core.analysis;

import java.util.List;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;

/** The options of a method that is described at run time, and so has no record of its own. */
public record NamedOptions(List<Named> all) {
    /**
     * One option with its present value.
     *
     * @param value a {@code Double}, a {@code Boolean} or a {@code String}; any later value has the same type
     */
    public record Named(String name, String meaning, Object value) {
        public Named {
            if (!(value instanceof Double || value instanceof Boolean || value instanceof String)) {
                throw new InputException(
                        "the option " + Excerpt.quoted(name) + " must be a number, true or false, or text");
            }
        }
    }

    public NamedOptions {
        all = List.copyOf(all);
    }

    public double number(String name) {
        return (Double) value(name);
    }

    public Object value(String name) {
        return all.stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no option " + name))
                .value();
    }

    List<OptionRecords.Entry> describe() {
        return all.stream()
                .map(option -> new OptionRecords.Entry(
                        option.name(),
                        OptionValues.print(option.value()),
                        option.meaning(),
                        OptionValues.words(option.value().getClass())))
                .toList();
    }

    NamedOptions with(String name, String text) {
        return new NamedOptions(all.stream()
                .map(option -> option.name().equals(name)
                        ? new Named(
                                name,
                                option.meaning(),
                                OptionValues.parse(option.value().getClass(), name, text))
                        : option)
                .toList());
    }

    boolean takesNumbers(String name) {
        return all.stream().anyMatch(option -> option.name().equals(name) && option.value() instanceof Double);
    }
}
