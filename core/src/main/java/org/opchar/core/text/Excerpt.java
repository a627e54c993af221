package org.opchar.core.text;

/** A user's text as a message may quote it. It could be a whole file of patients, and messages end up in logs. */
public final class Excerpt {
    private static final int USUAL = 60;

    private Excerpt() {}

    /** The start of its first line, in quotes. */
    public static String quoted(String text) {
        return "'" + of(text) + "'";
    }

    public static String of(String text) {
        return of(text, USUAL);
    }

    /** At most this many characters of its first line that is not blank, with "..." for any more. */
    public static String of(String text, int longest) {
        if (text.length() <= longest && text.indexOf('\n') < 0 && text.indexOf('\r') < 0) {
            return text;
        }
        String all = text.strip();
        String start = all.codePoints()
                .takeWhile(c -> c != '\n' && c != '\r')
                .limit(longest)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        return start.length() < all.length() ? start + "..." : start;
    }

    /** The stretch around a position, in quotes and on one line. */
    public static String around(String text, int position) {
        int from = text.strip().length() <= 2 * USUAL ? 0 : Math.max(0, position - USUAL);
        return "'" + (from > 0 ? "..." : "")
                + of(text.substring(from).strip().replaceAll("\\s*[\\r\\n]\\s*", " "), 2 * USUAL) + "'";
    }
}
