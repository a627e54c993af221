package org.opchar.core.analysis;

import java.util.List;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;

/** The options of a method that is described at run time, and so has no record of its own. */
public record NamedOptions(List<Named> all) {
    /**
     * One option with its present value.
     *
     * @param type {@code Double}, {@code Boolean} or {@code String}
     * @param value one of that type, or a list of them; any later value has the same form
     */
    public record Named(String name, Class<?> type, Object value) {
        public Named {
            List<?> items = value instanceof List<?> list ? list : List.of(value);
            if (!List.of(Double.class, Boolean.class, String.class).contains(type)
                    || !items.stream().allMatch(type::isInstance)) {
                throw new InputException(
                        "the option " + Excerpt.quoted(name) + " must hold numbers, true or false, or text");
            }
        }

        private Named reading(String text) {
            return new Named(
                    name,
                    type,
                    value instanceof List<?>
                            ? OptionValues.parseList(type, name, text)
                            : OptionValues.parse(type, name, text));
        }
    }

    public NamedOptions {
        all = List.copyOf(all);
    }

    public double number(String name) {
        return (Double) all.stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no option " + name))
                .value();
    }

    List<OptionRecords.Entry> describe() {
        return all.stream()
                .map(option -> new OptionRecords.Entry(
                        option.name(), OptionValues.print(option.value()), "", OptionValues.words(option.type())))
                .toList();
    }

    NamedOptions with(String name, String text) {
        return new NamedOptions(all.stream()
                .map(option -> option.name().equals(name) ? option.reading(text) : option)
                .toList());
    }

    boolean takesNumbers(String name) {
        return all.stream()
                .anyMatch(option -> option.name().equals(name) && option.type().equals(Double.class));
    }
}
