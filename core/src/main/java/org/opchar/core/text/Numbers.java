package org.opchar.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads and prints numbers the same way in every locale and on every JVM. {@code Double.toString} changed in Java 19,
 * so all printing rounds the exact binary value with {@link BigDecimal}.
 */
public final class Numbers {
    private static final int OUTPUT_DIGITS = 12;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

    private static final Pattern GROUPING = Pattern.compile("(?<=\\d)_(?=\\d)");
    private static final Pattern PERCENTAGE = Pattern.compile("([+-]?+[\\d.]++) ?%");
    private static final int LONGEST_WHOLE = 100;

    private Numbers() {}

    /** A finite decimal number. Unlike {@code Double.parseDouble}, refuses "1d", "0x1p3", "NaN" and the like. */
    public static OptionalDouble parse(String text) {
        if (!isDecimal(text)) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(text);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Whether it has the form that {@link #parse} reads, whatever its size. */
    public static boolean isDecimal(String text) {
        return DECIMAL.matcher(text).matches();
    }

    /** A number as people type it, which may also be 10_000 or 5%, or have a typographic minus. */
    public static OptionalDouble typed(String text) {
        return parse(plain(text));
    }

    /** The error for text that is no number. */
    public static String notANumber(String text) {
        return "expected a number, but found " + Excerpt.quoted(text) + commaAdvice(text);
    }

    /** What to do about a comma within a number, after "; ", or nothing. */
    public static String commaAdvice(String text) {
        return text.strip().matches("[-+]?\\d++,\\d[\\d,]*+%?")
                ? "; write numbers without commas, as in 10000 or 0.05"
                : "";
    }

    private static String plain(String typed) {
        String text =
                GROUPING.matcher(typed.replace('−', '-').replace('–', '-')).replaceAll("");
        Matcher percentage = PERCENTAGE.matcher(text);
        return percentage.matches() ? percentage.group(1) + "e-2" : text;
    }

    /** A whole number in a range, however it is typed: 100000, 100_000 or 1e5. */
    public static long wholeNumber(String typed, long lowest, long highest) {
        String text = plain(typed);
        // BigDecimal cannot hold every exponent that a double rounds to zero, and is slow on very long numbers.
        if (parse(text).isPresent() && text.length() < LONGEST_WHOLE && !text.matches(".*[eE][+-]?\\d{4,}")) {
            BigDecimal value = new BigDecimal(text);
            if (value.compareTo(BigDecimal.valueOf(lowest)) >= 0
                    && value.compareTo(BigDecimal.valueOf(highest)) <= 0
                    && value.stripTrailingZeros().scale() <= 0) {
                return value.longValue();
            }
        }
        throw new InputException(notWhole(Excerpt.quoted(typed), lowest, highest) + commaAdvice(typed));
    }

    /** The message for a value that is no whole number in the range. */
    public static String notWhole(String found, long lowest, long highest) {
        String range = lowest == Long.MIN_VALUE ? "" : String.format(Locale.ROOT, " from %,d to %,d", lowest, highest);
        return "expected a whole number" + range + ", but found " + found;
    }

    /** Twelve significant digits, without trailing zeros: the format of every result file. */
    public static String format(double value) {
        return significant(value, OUTPUT_DIGITS);
    }

    /** Enough digits to read back as the same double. */
    public static String exact(double value) {
        for (int digits = 15; digits < 17; digits++) {
            String text = significant(value, digits);
            if (Double.parseDouble(text) == value) {
                return text;
            }
        }
        return significant(value, 17);
    }

    /** The number as it would be typed, for arithmetic in which 0.1 + 0.2 is 0.3. */
    public static BigDecimal decimal(double value) {
        return new BigDecimal(exact(value));
    }

    /** At most {@code digits} significant digits, with an exponent only below 1e-7 and from 1e15. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -7 && exponent < 15
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Exactly {@code decimals} digits after the point, and no minus sign on zero. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : Double.toString(value);
    }
}
