package org.opchar.reports.findings;

import java.util.List;
import java.util.stream.Stream;
import org.opchar.reports.format.Words;

/**
 * A folder's answer to its question.
 *
 * @param sentences two or three
 * @param cautions reasons to distrust the answer
 */
public record Headline(List<String> sentences, List<Key> numbers, List<String> cautions) {
    private static final int MOST_LETTERS = 60;
    private static final int ON_TERMINAL = 2;

    /** A number that matters. */
    public record Key(String value, String meaning) {}

    /** For the end of a terminal's output. */
    public String brief() {
        return Words.lines(Stream.concat(Stream.of(""), sentences.stream().limit(ON_TERMINAL))
                .toList());
    }

    /** Warnings as sentences. */
    public static List<String> cautions(List<String> warnings) {
        return warnings.stream().map(warning -> "Warning: " + warning + ".").toList();
    }

    /** As in "a, b and 7 others". */
    public static String names(List<String> names) {
        int shown = names.size();
        while (shown > 1 && Words.and(names.subList(0, shown)).length() > MOST_LETTERS) {
            shown--;
        }
        return Words.and(
                shown >= names.size() - 1
                        ? names
                        : Stream.concat(names.stream().limit(shown), Stream.of((names.size() - shown) + " others"))
                                .toList());
    }

    /** As in "all 3 methods", or "both methods". */
    public static String all(int count, String noun) {
        return (count == 2 ? "both " : "all " + count + " ") + noun + "s";
    }

    /** The names, with the form of a verb that fits their number. */
    public static String names(List<String> names, String singular, String plural) {
        return names(names) + " " + (names.size() == 1 ? singular : plural);
    }
}
