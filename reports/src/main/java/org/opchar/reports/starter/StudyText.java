package org.opchar.reports.starter;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Lines of YAML, with comments that fit the page, and users' text that stays text. */
final class StudyText {
    private static final int WIDTH = 116;
    private static final int COMMENT_COLUMN = 46;
    private static final Set<String> WORDS_OF_YAML = Set.of("true", "false", "null");

    private final StringBuilder text = new StringBuilder();

    /** A remark after two spaces and a # is lined up with the others. */
    StudyText line(String line) {
        int remark = line.contains("\"") ? -1 : line.indexOf("  # ");
        text.append(
                        remark < 0
                                ? line
                                : line.substring(0, remark)
                                        + " ".repeat(Math.max(0, COMMENT_COLUMN - remark))
                                        + line.substring(remark))
                .append('\n');
        return this;
    }

    StudyText verbatim(String line) {
        text.append(line).append('\n');
        return this;
    }

    StudyText comment(String indent, String prose) {
        return wrapped(indent + "# ", indent + (prose.startsWith("- ") ? "#   " : "# "), oneLine(prose));
    }

    /** A key with a formula, which goes on over more lines if it is long. It holds nothing that YAML would need quoted. */
    StudyText formula(String indent, String entry) {
        return wrapped(indent, indent + "  ", entry);
    }

    static String scalar(String value) {
        if (value.matches("[A-Za-z_/][\\w./=-]*") && !WORDS_OF_YAML.contains(value.toLowerCase(Locale.ROOT))) {
            return value;
        }
        return value.codePoints()
                .mapToObj(c -> c == '"' || c == '\\'
                        ? "\\" + Character.toString(c)
                        : isPlain(c) ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    static String list(List<String> values) {
        return values.stream().map(StudyText::scalar).collect(Collectors.joining(", ", "[", "]"));
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private static boolean isPlain(int c) {
        return c == ' '
                || c > 0xFFFF
                || (c < 0xFFFE && c != 0xFEFF && !Character.isISOControl(c) && !Character.isSpaceChar(c));
    }

    private static String oneLine(String prose) {
        return prose.codePoints()
                .mapToObj(c -> isPlain(c) ? Character.toString(c) : " ")
                .collect(Collectors.joining());
    }

    private StudyText wrapped(String first, String others, String words) {
        StringBuilder line = new StringBuilder(first);
        boolean empty = true;
        for (String word : words.split(" ", -1)) {
            if (!empty && line.length() + word.length() >= WIDTH) {
                text.append(line).append('\n');
                line = new StringBuilder(others);
                empty = true;
            }
            line.append(empty ? "" : " ").append(word);
            empty = false;
        }
        text.append(line).append('\n');
        return this;
    }
}
