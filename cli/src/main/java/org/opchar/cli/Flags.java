package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Json;
import org.opchar.reports.format.Table;

/** Reads the values of flags, with errors that name the flag. */
final class Flags {
    /** How results are printed. */
    enum Format {
        TABLE,
        CSV,
        JSON;

        void print(Supplier<String> text, Supplier<Table> table, PrintWriter out) throws IOException {
            switch (this) {
                case TABLE -> out.print(text.get());
                case CSV -> Csv.write(table.get(), out);
                case JSON -> Json.write(table.get(), out);
            }
            out.flush();
        }
    }

    private Flags() {}

    static long wholeNumber(String flag, String text, long lowest, long highest) {
        return InputException.at(flag, () -> Numbers.wholeNumber(text, lowest, highest));
    }

    static long seed(String text) {
        return wholeNumber("--seed", text, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    static double number(String text) {
        return Numbers.typed(text).orElseThrow(() -> new InputException(Numbers.notANumber(text)));
    }

    /** A flag that may be absent, and must else be a number that is {@code valid}, as {@code expected} says in words. */
    static OptionalDouble number(String flag, @Nullable String text, DoublePredicate valid, String expected) {
        if (text == null) {
            return OptionalDouble.empty();
        }
        double value = InputException.at(flag, () -> number(text));
        if (!valid.test(value)) {
            throw new InputException("expected a number " + expected + ", but found " + Excerpt.quoted(text)).at(flag);
        }
        return OptionalDouble.of(value);
    }

    /** A flag that may be absent, and whose range the engine checks. */
    static OptionalDouble number(String flag, @Nullable String text) {
        return number(flag, text, value -> true, "");
    }

    static Format format(String text) {
        return InputException.at("--format", () -> Keywords.parse(Format.class, text));
    }

    /** The items of lists written {@code a,b} or {@code a|b}. */
    static List<String> items(List<String> lists) {
        return lists.stream()
                .flatMap(Pattern.compile("[,|]")::splitAsStream)
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** The same, where an empty list must not pass for "all". */
    static List<String> selection(String flag, List<String> lists) {
        if (!lists.isEmpty() && items(lists).isEmpty()) {
            throw new InputException("expected at least one name").at(flag);
        }
        return items(lists);
    }

    /** The two sides of {@code name=value}. */
    static Map.Entry<String, String> pair(String text) {
        int split = text.indexOf('=');
        if (split < 1) {
            throw new InputException("expected name=value, but found " + Excerpt.quoted(text));
        }
        return Map.entry(
                text.substring(0, split).strip(), text.substring(split + 1).strip());
    }
}
