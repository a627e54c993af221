package org.opchar.reports.format;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Question;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;

/** Users' text made safe for each format, and phrases that several outputs share. */
public final class Words {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

    private Words() {}

    /** Control characters would break lines, steer a terminal, or make XML invalid. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    public static String markdown(String text) {
        return printable(text)
                .replaceAll("[\\\\`*_\\[\\]|~$#]", "\\\\$0")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    public static String latex(String text) {
        StringBuilder escaped = new StringBuilder();
        printable(text)
                .codePoints()
                .forEach(c -> escaped.append(
                        switch (c) {
                            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + Character.toString(c);
                            // At the start of a row, these would continue the line break before it.
                            case '[', ']', '*' -> "{" + Character.toString(c) + "}";
                            case '\\' -> "\\textbackslash{}";
                            case '~' -> "\\textasciitilde{}";
                            case '^' -> "\\textasciicircum{}";
                            case '<' -> "\\textless{}";
                            case '>' -> "\\textgreater{}";
                            case '|' -> "\\textbar{}";
                            default -> Character.toString(c);
                        }));
        return escaped.toString();
    }

    /** One argument of a shell command. */
    public static String shell(String text) {
        return text.matches("[\\w.,/=:-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** Text for a terminal. */
    public static String lines(List<String> lines) {
        return lines.stream().map(line -> printable(line) + "\n").collect(Collectors.joining());
    }

    /** The first lines, and one that counts the rest and says {@code where} they are. */
    public static List<String> atMost(int most, List<String> lines, String where) {
        return lines.size() <= most
                ? lines
                : Stream.concat(lines.stream().limit(most), Stream.of("and " + (lines.size() - most) + " more" + where))
                        .toList();
    }

    /** As in "1 to 5", or one value if both are the same. */
    public static String range(String from, String to) {
        return from.equals(to) ? from : from + " to " + to;
    }

    /** As in "n = 60, w = 0.2". */
    public static String values(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(each -> each.getKey() + " = " + Numbers.format(each.getValue()))
                .collect(Collectors.joining(", "));
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    public static String percent(double share) {
        return Numbers.significant(100 * share, 2) + "%";
    }

    /** As in "a, b and c". */
    public static String and(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** As in "one-sided alpha 0.025, lower outcomes are better". */
    public static String describe(Question question) {
        return (question.sides() == 1 ? "one" : "two") + "-sided alpha " + Numbers.format(question.alpha())
                + (question.margin() > 0 ? ", margin " + Numbers.format(question.margin()) : "")
                + (question.direction() == Direction.LESS ? ", lower outcomes are better" : "");
    }

    /** As in "the ... is". */
    public static String of(Estimand estimand) {
        return switch (estimand) {
            case RMST_DIFFERENCE -> "difference in restricted mean";
            case OTHER -> "quantity of its own";
            default -> Keywords.of(estimand).replace('_', ' ');
        };
    }
}
