package org.opchar.scenarios.table;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.text.Numbers;

/** The cells that stand for no value: the usual spellings, in any letter case, and the user's own. */
final class MissingValues {
    private static final List<String> USUAL = List.of(
            "",
            ".",
            "NA",
            "N/A",
            "#N/A",
            "<NA>",
            "NaN",
            "NULL",
            "[Not Available]",
            "[Not Applicable]",
            "[Unknown]",
            "[Not Evaluated]",
            "[Discrepancy]");

    private final Set<String> spellings = new HashSet<>();
    private final Set<Double> codes = new HashSet<>();

    MissingValues(FileSettings settings) {
        // SAS's special missing values, which Stata writes in small letters.
        "abcdefghijklmnopqrstuvwxyz_".chars().forEach(letter -> spellings.add("." + (char) letter));
        Stream.concat(USUAL.stream(), settings.list(FileKey.MISSING_VALUES).stream())
                .forEach(spelling -> {
                    spellings.add(spelling.toLowerCase(Locale.ROOT));
                    Numbers.parse(spelling).ifPresent(codes::add);
                });
    }

    /** A code such as -99 also matches -99.0. */
    boolean contains(String cell) {
        return spellings.contains(cell.toLowerCase(Locale.ROOT))
                || (!codes.isEmpty()
                        && codes.contains(
                                Numbers.parse(cell.replaceFirst(",0{1,2}$", "")).orElse(Double.NaN)));
    }
}
