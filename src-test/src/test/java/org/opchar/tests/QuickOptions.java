package org.opchar.tests;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;

/** For any method, the options that make it runnable and quick on small test data. */
final class QuickOptions {
    private static final Map<String, String> SHORTER = Map.of(
            "iterations",
            "80",
            "burnin",
            "40",
            "thin",
            "2",
            "chains",
            "1",
            "equivalence",
            "false",
            "permutations",
            "99");

    private static final double HORIZON = 2;

    private QuickOptions() {}

    static Map<String, String> of(Method<?> method, OutcomeKind kind) {
        return of(method, kind, 0, 1);
    }

    /** Those that a user states in the outcome's units are for outcomes near {@code centre}, with an SD near {@code scale}. */
    static Map<String, String> of(Method<?> method, OutcomeKind kind, double centre, double scale) {

        Map<String, String> required = Map.of(
                "a0",
                "0.5",
                "null_rate",
                "0.3",
                "shape",
                "2",
                "rate",
                "" + (kind.hasEvents() ? 0.1 : 0.1 * scale * scale),
                "horizon",
                "" + HORIZON * scale,
                "prior",
                kind == OutcomeKind.BINARY ? "beta(4,6)" : "normal(" + centre + "," + scale + ")");
        Map<String, String> options = new LinkedHashMap<>();
        for (OptionRecords.Entry option :
                MethodChoice.of(method, Question.DEFAULT).options()) {
            String value = (option.isRequired() ? required : SHORTER).get(option.name());
            if (value != null) {
                options.put(option.name(), value);
            }
        }
        return options;
    }

    /** From an id and perhaps options of the test's own, as in {@code psw bootstrap=20;trim=0.1}. */
    static MethodChoice<?> choice(String words, Question question, OutcomeKind kind, double centre, double scale) {
        Method<?> method = Methods.load().get(words.replaceFirst(" .*", ""));
        Map<String, String> options = of(method, kind, centre, scale);
        Pattern.compile("(\\w+)=([^;]+)")
                .matcher(words)
                .results()
                .forEach(option -> options.put(option.group(1), option.group(2)));
        MethodChoice<?> choice = MethodChoice.of(method, question);
        for (Map.Entry<String, String> option : options.entrySet()) {
            choice = choice.with(option.getKey(), option.getValue());
        }
        return choice;
    }

    /** As an item of a study's list of methods. */
    static String entry(Method<?> method, OutcomeKind kind) {
        return "{id: " + method.id()
                + of(method, kind).entrySet().stream()
                        .map(option -> ", " + option.getKey() + ": \"" + option.getValue() + "\"")
                        .collect(Collectors.joining())
                + "}";
    }

    /** As flags of {@code analyze}. */
    static String flags(Method<?> method, OutcomeKind kind) {
        return "--methods " + method.id()
                + of(method, kind).entrySet().stream()
                        .map(option -> " --option " + method.id() + "." + option.getKey() + "=" + option.getValue())
                        .collect(Collectors.joining());
    }
}
