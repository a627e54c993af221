package org.opchar.core.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Question;
import org.opchar.core.text.Numbers;

/** What the built-in methods' options that were left at {@code auto} come to. An option's name has one meaning in all of them. */
public final class AutoValues {
    /** For an option whose value differs from one data set to the next. Its meaning gives the rule. */
    public static final String FROM_THE_DATA = "worked out from each data set";

    public static final String UNUSED = "unused for a binary outcome";

    private static final String AUTO = "auto";

    private AutoValues() {}

    /** By option, for data of this shape: a value as it could be typed, or else a phrase. */
    public static Map<String, String> of(MethodChoice<?> choice, Layout layout) {
        Map<String, String> values = new LinkedHashMap<>();
        Map<String, String> auto = new LinkedHashMap<>();
        for (OptionRecords.Entry option : choice.usedOptions()) {
            values.put(option.name(), option.value());
        }
        for (OptionRecords.Entry option : choice.usedOptions()) {
            if (option.value().equals(AUTO) && Methods.isBuiltIn(choice.method())) {
                auto.put(option.name(), value(option.name(), values, choice.question(), layout));
            }
        }
        return auto;
    }

    /** Whether such values make a method take all external patients for its controls, in some scenario. */
    public static boolean pools(Map<String, String> values) {
        return values.getOrDefault("pool", "").contains(Boolean.toString(true));
    }

    private static String value(String name, Map<String, String> stated, Question question, Layout layout) {
        boolean binary = layout.kind() == OutcomeKind.BINARY;
        UnaryOperator<String> other =
                option -> stated.getOrDefault(option, AUTO).equals(AUTO)
                        ? value(option, stated, question, layout)
                        : stated.getOrDefault(option, AUTO);
        return switch (name) {
            case "initial_prior" -> binary ? "beta(1, 1)" : "flat";
            case "treated_prior" -> other.apply("initial_prior");
            case "outcome_sd" -> binary ? UNUSED : FROM_THE_DATA;
            case "mu_mean" -> binary ? "0" : "the external patients' mean";
            case "mu_sd" -> binary ? "2" : "one patient's SD";
            case "tau_scale" -> binary ? "1" : "half of one patient's SD";
            case "variance_ratio" -> binary ? "1" : FROM_THE_DATA;
            case "model" -> binary ? "logistic" : "normal";
            case "prior_variance" -> other.apply("model").equals("normal") ? "10" : "100";
            case "covariates" -> layout.covariates().isEmpty() ? "none" : String.join(", ", layout.covariateNames());
            case "theta0" ->
                question.margin() == 0
                        ? "0"
                        : Numbers.format(question.direction().benefit(-question.margin()));
            case "a0" -> layout.singleArm() ? "1" : "0";
            case "pool" -> Boolean.toString(layout.singleArm());
            case "equivalence" -> "checked for a real trial alone";
            case "alpha1", "alpha2", "mu0", "b0" -> "drawn from its prior";
            default -> FROM_THE_DATA;
        };
    }
}
