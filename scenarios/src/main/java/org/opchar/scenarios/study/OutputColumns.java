package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;

/** The columns of the result files. A swept parameter becomes one more, so no parameter may take their names. */
public final class OutputColumns {
    public static final List<String> RESULTS = List.of(
            "method",
            "measure",
            "value",
            "mcse",
            "replicates",
            "failures",
            "fallbacks",
            "alpha",
            "sides",
            "estimand",
            "truth");
    public static final List<String> SUMMARY = List.of(
            "method",
            "type1_error",
            "type1_error_mcse",
            "power",
            "power_mcse",
            "bias",
            "bias_mcse",
            "rmse",
            "rmse_mcse",
            "type1_above_alpha",
            "alpha",
            "sides",
            "failures",
            "fallbacks");
    public static final List<String> DIFFERENCES =
            List.of("method", "benchmark", "measure", "value", "mcse", "pairs", "sides");
    public static final List<String> FAILURES = List.of("method", "kind", "reason", "count", "replicates");

    public static final List<String> REPLICATES = List.of(
            "replicate",
            "method",
            "estimate",
            "se",
            "lower",
            "upper",
            "p_value",
            "sides",
            "truth",
            "failure",
            "fallback");

    /** Before a method's own quantity, after the {@link #REPLICATES}. No parameter's name has a full stop. */
    public static final String OWN = "own.";

    /** With designs, a table has this column before its method. */
    public static final String DESIGN = "design";

    /** What designs add to the {@link #SUMMARY} and to the sizes. */
    public static final List<String> EXPECTED_PATIENTS =
            List.of("expected_patients", "expected_patients_mcse", "expected_patients_h0", "expected_patients_h0_mcse");

    /** What they add to the {@link #REPLICATES}. */
    public static final List<String> COURSE = List.of("look", "decision", "patients", "controls", "duration");

    public static final List<String> DESIGN_DIFFERENCES = DIFFERENCES.stream()
            .map(name -> name.replace("benchmark", "benchmark_design"))
            .toList();

    private OutputColumns() {}

    /** The columns, with that of the design if there are designs. */
    public static List<String> withDesign(List<String> columns, boolean hasDesigns) {
        List<String> all = new ArrayList<>(columns);
        if (hasDesigns) {
            all.add(all.indexOf("method"), DESIGN);
        }
        return all;
    }

    /** A command's own table is written only by that command, so only its swept parameters must keep clear of it. */
    public static List<String> withSwept(List<String> columns, List<String> swept) {
        for (String name : swept) {
            if (columns.contains(name.toLowerCase(Locale.ROOT))) {
                throw new InputException(Excerpt.quoted(name)
                        + " is a column of this command's results, so the swept parameter needs another name");
            }
        }
        return Stream.concat(columns.stream(), swept.stream()).toList();
    }

    static boolean contains(String name, boolean hasDesigns) {
        if (hasDesigns
                && Stream.of(List.of(DESIGN), EXPECTED_PATIENTS, COURSE, DESIGN_DIFFERENCES)
                        .anyMatch(columns -> columns.contains(name.toLowerCase(Locale.ROOT)))) {
            return true;
        }
        return Stream.of(List.of("scenario", "hypothesis", "size"), RESULTS, SUMMARY, DIFFERENCES, FAILURES, REPLICATES)
                .anyMatch(columns -> columns.contains(name.toLowerCase(Locale.ROOT)));
    }
}
