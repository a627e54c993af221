package org.opchar.scenarios.source;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What word processors, mail and habit do to a YAML file, and how to mend it. */
final class TypingSlips {
    private static final Pattern CURLY_QUOTED = Pattern.compile("(?s)[“„”‘‚’«]([^“”‘’«»]*)[”“’‘»]");
    private static final Pattern BULLET = Pattern.compile("(?m)^ *[–—•] ");

    private TypingSlips() {}

    /** The text with plain spaces and line ends, so that indentation that looks right is right. */
    static String tidy(String text) {
        return text.replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00A0', ' ')
                .replace("\u200B", "");
    }

    /** Curly quotes are no quotes to YAML, which would keep them as part of the value. */
    static String unquoted(String plain) {
        Matcher quoted = CURLY_QUOTED.matcher(plain);
        return quoted.matches() ? quoted.group(1) : plain;
    }

    /** A list whose hyphens have become dashes or bullets reads as one long value. */
    static boolean isBulleted(String plain) {
        return BULLET.matcher(plain).lookingAt();
    }

    /** The likely cure for a line that YAML refused, after "; ", or nothing. */
    static String advice(String line) {
        if (line.contains("\t")) {
            return "; replace the tabs with spaces";
        }
        if (line.matches(".*[“„”‘’].*")) {
            return "; replace the curly quotes with straight ones";
        }
        if (line.matches(" *[\\w-]+:[^ ].*")) {
            return "; put a space after the colon";
        }
        return line.matches(" *(- )?[\\w-]+: +([%@*&!`].*|[^{\\[\"'].*: .*)") ? "; put the value in quotes" : "";
    }

    /** Whether brackets open and do not close, as where YAML has cut an expression at a comma. */
    static boolean isCutShort(String plain) {
        return plain.lastIndexOf('(') > plain.lastIndexOf(')');
    }

    /**
     * Whether a comma without a space, between these two values in brackets, is part of a number: in {@code [1,000]}, or
     * in {@code [0,5, 1,5]}, where other commas have a space.
     */
    static boolean splitsNumber(String before, String after, boolean othersAreSpaced) {
        return before.matches("[-+]?\\d+") && after.matches(othersAreSpaced ? "\\d+" : "0\\d+");
    }
}
