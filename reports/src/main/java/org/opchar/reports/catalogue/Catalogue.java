package org.opchar.reports.catalogue;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.reports.format.Words;
import org.opchar.scenarios.study.BuiltInStudies;

/** What {@code list} prints. */
public final class Catalogue {
    private static final int WIDTH = 100;

    private Catalogue() {}

    /** The studies, the papers by name with their citations, and the methods. */
    public static String of(Methods methods, Map<String, String> papers) {
        StringBuilder text = new StringBuilder("Built-in studies\n");
        for (String name : BuiltInStudies.NAMES) {

            text.append(String.format(Locale.ROOT, "  %-18s %s\n", name, BuiltInStudies.describe(name)));
        }
        text.append("\nPapers to reproduce\n");
        papers.forEach((name, citation) -> text.append(String.format(Locale.ROOT, "  %-18s %s\n", name, citation)));
        return text + "\n" + table(methods.all());
    }

    /** The methods that take this kind of outcome. */
    public static String of(Methods methods, OutcomeKind kind) {
        return table(methods.all().stream()
                .filter(method -> method.traits().estimands().containsKey(kind))
                .toList());
    }

    /** All about one method. */
    public static String of(Method<?> method) {
        MethodProfile profile = method.profile();
        MethodChoice<?> choice = MethodChoice.of(method, Question.DEFAULT);
        List<String> lines = new ArrayList<>(List.of(method.id() + ": " + profile.name(), ""));
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("What it does", method.summary());
        facts.put("When", profile.advice());
        facts.put("Outcomes", outcomes(method));
        facts.put(
                "Trials",
                method.traits().has(Traits.Trait.NEEDS_TRIAL_CONTROLS)
                        ? "two arms"
                        : method.traits().has(Traits.Trait.FOR_SINGLE_ARM) ? "one arm" : "one arm or two");
        facts.put("Paper", paper(method));
        facts.values().removeIf(String::isEmpty);
        facts.forEach((name, text) -> lines.addAll(wrapped(String.format(Locale.ROOT, "  %-14s", name), text)));
        lines.addAll(List.of(
                "",
                choice.usedOptions().isEmpty()
                        ? "Its only options are alpha and sides."
                        : "Options with their defaults, beside alpha and sides"));
        for (OptionRecords.Entry option : choice.usedOptions()) {
            lines.add("  " + option.name() + (option.isRequired() ? "" : " = " + option.value()));
            lines.addAll(wrapped(" ".repeat(6), option.meaning()));
        }
        lines.addAll(choice.quantities().isEmpty() ? List.of() : List.of("", "Its own quantities"));
        for (String quantity : choice.quantities()) {
            lines.add("  " + quantity);
            lines.addAll(wrapped(" ".repeat(6), method.meaning(quantity)));
        }
        return Words.lines(lines);
    }

    static Map<MethodProfile.Family, List<Method<?>>> byFamily(List<Method<?>> methods) {
        return methods.stream()
                .collect(Collectors.groupingBy(
                        method -> method.profile().family(),
                        () -> new EnumMap<>(MethodProfile.Family.class),
                        Collectors.toList()));
    }

    static String outcomes(Method<?> method) {
        return method.traits().estimands().keySet().stream()
                .map(OutcomeKind::shortName)
                .collect(Collectors.joining(", "));
    }

    static String paper(Method<?> method) {
        return method.profile().paper().isEmpty()
                ? method.source()
                : method.profile().paper();
    }

    private static String table(List<Method<?>> methods) {
        int ids =
                methods.stream().mapToInt(method -> method.id().length()).max().orElse(1);
        int names = methods.stream()
                .mapToInt(method -> method.profile().name().length())
                .max()
                .orElse(1);
        List<String> lines = new ArrayList<>(List.of("Methods, with their ids and outcomes"));
        byFamily(methods).forEach((family, own) -> {
            lines.add(family.title());
            own.forEach(method -> lines.add(String.format(
                    Locale.ROOT,
                    "  %-" + ids + "s  %-" + names + "s  %s",
                    method.id(),
                    method.profile().name(),
                    outcomes(method))));
        });
        return Words.lines(lines);
    }

    /** With {@code start} before the first line, and as many spaces before the others. */
    private static List<String> wrapped(String start, String text) {
        List<String> lines = new ArrayList<>();
        Matcher line = Pattern.compile("(\\S.{0," + (WIDTH - start.length() - 1) + "}|\\S+)(?:\\s+|$)")
                .matcher(text);
        while (line.find()) {
            lines.add((lines.isEmpty() ? start : " ".repeat(start.length())) + line.group(1));
        }
        return lines;
    }
}
