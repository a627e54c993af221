package org.opchar.reports.findings;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;

/** Says where a result was found, with any drift in the outcome's own terms. */
public record Places(StoredRun run) {
    /** As in "scenario planned at drift = 0.2, where the rate of the trial's controls is about 0.5". */
    public String of(Setting setting) {
        return plain(setting) + meaning(setting);
    }

    /** Without what the drift means. */
    public String plain(Setting setting) {
        Map<String, Double> point = new LinkedHashMap<>(setting.point());
        point.keySet().removeAll(setting.idle());
        return "scenario " + setting.scenario()
                + (point.isEmpty()
                        ? ""
                        : " at "
                                + point.entrySet().stream()
                                        .map(each -> each.getKey() + " = " + value(each.getValue()))
                                        .collect(Collectors.joining(", ")));
    }

    /** A scale holds only where the other parameters are those of the central setting. */
    private String meaning(Setting setting) {
        return run.manifest().illustrations().driftScales().stream()
                .filter(scale -> scale.scenario().equals(setting.scenario())
                        && setting.point().containsKey(scale.parameter()))
                .filter(scale -> run.central(setting.scenario())
                        .point()
                        .entrySet()
                        .containsAll(setting.without(List.of(scale.parameter()))
                                .point()
                                .entrySet()))
                .flatMap(scale -> scale.at(requireNonNull(setting.point().get(scale.parameter()))).stream()
                        .mapToObj(value -> ", where the " + scale.title() + " is about " + scale.rounded(value)))
                .findFirst()
                .orElse("");
    }

    /** A search may end on a value with many digits. */
    private static String value(double value) {
        return Numbers.format(value).length() <= 6 ? Numbers.format(value) : Numbers.significant(value, 3);
    }
}
