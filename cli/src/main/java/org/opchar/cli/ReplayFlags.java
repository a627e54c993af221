package org.opchar.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Question;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;

/** The flags that make {@code analyze} ask what a study's run asks. Defaults are left out. */
final class ReplayFlags {
    private final StringBuilder flags = new StringBuilder();

    private ReplayFlags() {}

    /** A method that needs more than a patient file holds is left out. */
    static String of(Question asked, List<MethodChoice<?>> methods, Dataset data) {
        ReplayFlags replay = new ReplayFlags();
        Layout asFile = data.withControlModel(null).layout();
        Question usual = Question.DEFAULT;
        replay.add(
                "--covariates ", data.covariates().stream().map(Covariate::name).collect(Collectors.joining(",")), "");
        replay.add("--alpha ", asked.alpha(), usual.alpha());
        replay.add("--sides ", asked.sides(), usual.sides());
        replay.add("--direction ", Keywords.of(asked.direction()), Keywords.of(usual.direction()));
        replay.add("--margin ", asked.margin(), usual.margin());
        replay.add("--confidence ", asked.confidence(), usual.confidence());
        Map<String, MethodChoice<?>> firstOfEach = new LinkedHashMap<>();
        methods.stream()
                .filter(choice -> choice.refusal().isEmpty()
                        && choice.prepare().refusal(asFile).isEmpty())
                .forEach(choice -> firstOfEach.putIfAbsent(choice.method().id(), choice));
        replay.add("--methods ", String.join(",", firstOfEach.keySet()), "");
        firstOfEach.values().forEach(choice -> replay.addOptions(choice, asked));
        return replay.flags.toString();
    }

    private void addOptions(MethodChoice<?> choice, Question asked) {
        String prefix = "--option " + choice.method().id() + ".";
        List<OptionRecords.Entry> defaults =
                MethodChoice.of(choice.method(), asked).options();
        for (int i = 0; i < defaults.size(); i++) {
            add(
                    prefix + defaults.get(i).name() + "=",
                    choice.options().get(i).value(),
                    defaults.get(i).value());
        }
        add(prefix + "alpha=", choice.question().alpha(), asked.alpha());
        add(prefix + "sides=", choice.question().sides(), asked.sides());
    }

    private void add(String flag, double value, double usual) {
        add(flag, Numbers.exact(value), Numbers.exact(usual));
    }

    private void add(String flag, String value, String usual) {
        if (!value.equals(usual)) {
            flags.append(' ').append(flag).append(Words.shell(value));
        }
    }
}
