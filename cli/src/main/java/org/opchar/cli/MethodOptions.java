package org.opchar.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Question;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;
import org.opchar.engine.TrialMethods;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose the methods for a real trial, and what they are asked. */
final class MethodOptions {
    @Option(
            names = "--methods",
            paramLabel = "A,B",
            description = "Default: the usual ones for the file's outcome and arms.")
    private List<String> methods = new ArrayList<>();

    @Option(names = "--option", paramLabel = "METHOD.KEY=VALUE", description = "Sets a method's option. Repeatable.")
    private List<String> options = new ArrayList<>();

    @Option(names = "--alpha", paramLabel = "LEVEL", description = "Default: ${DEFAULT-VALUE}.")
    private String alpha = Numbers.exact(Question.DEFAULT.alpha());

    @Option(names = "--sides", paramLabel = "N", description = "1 (default) or 2.")
    private String sides = "1";

    @Option(
            names = "--direction",
            paramLabel = "WAY",
            description = "Which outcomes are better: greater (default) or less.")
    private String direction = "greater";

    @Option(names = "--margin", paramLabel = "SIZE", description = "The non-inferiority margin. Default: 0.")
    private String margin = "0";

    @Option(names = "--confidence", paramLabel = "LEVEL", description = "Of the intervals. Default: ${DEFAULT-VALUE}.")
    private String confidence = Numbers.exact(Question.DEFAULT.confidence());

    @Mixin
    private PluginOption plugins = new PluginOption();

    Question question() {
        Question levelled = InputException.at("--alpha", () -> Question.DEFAULT.withAlpha(Flags.number(alpha)));
        Question sided = levelled.withSides((int) Flags.wholeNumber("--sides", sides, 1, 2));
        Question directed =
                InputException.at("--direction", () -> sided.withDirection(Keywords.parse(Direction.class, direction)));
        Question shifted = InputException.at("--margin", () -> directed.withMargin(Flags.number(margin)));
        return InputException.at("--confidence", () -> shifted.withConfidence(Flags.number(confidence)));
    }

    TrialMethods chosen() {
        Methods available = plugins.methods();
        Question question = question();
        List<String> ids = Flags.selection("--methods", methods);
        TrialMethods chosen = InputException.at("--methods", () -> TrialMethods.of(available, ids, question));
        for (String option : options) {
            TrialMethods before = chosen;
            chosen = InputException.at("--option " + option, () -> withOption(before, option));
        }
        return chosen;
    }

    private static TrialMethods withOption(TrialMethods chosen, String option) {
        int dot = option.indexOf('.');
        if (dot < 1 || option.indexOf('=') <= dot + 1) {
            throw new InputException("expected method.key=value, as in ttp.screen=0.1");
        }
        Map.Entry<String, String> pair = Flags.pair(option.substring(dot + 1));
        return chosen.with(option.substring(0, dot), pair.getKey(), pair.getValue());
    }
}
