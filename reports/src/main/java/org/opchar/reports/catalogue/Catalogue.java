package org.opchar.reports.catalogue;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.text.Names;
import org.opchar.scenarios.study.BuiltInStudies;
import org.opchar.scenarios.study.Study;

/** What {@code list} prints. */
public final class Catalogue {
    private Catalogue() {}

    public static String of(Methods methods, Map<String, String> papers) {
        StringBuilder text = new StringBuilder("Built-in studies\n");
        for (String name : BuiltInStudies.NAMES) {
            Study study = Study.load(name, methods);
            text.append(entry(
                    name,
                    study.title()
                            + (study.files().isEmpty()
                                    ? ""
                                    : ", from " + Names.list(study.files().keySet()))));
        }
        text.append("\nPapers to reproduce\n");
        papers.forEach((name, citation) -> text.append(entry(name, citation)));
        text.append("\nMethods, with their options and defaults; each also takes alpha and sides\n");
        for (Method<?> method : methods.all()) {
            String kinds = method.traits().estimands().keySet().stream()
                    .map(OutcomeKind::words)
                    .collect(Collectors.joining(", "));
            text.append(entry(method.id(), method.summary() + " [" + kinds + "]"));
            for (OptionRecords.Entry option :
                    MethodChoice.of(method, Question.DEFAULT).usedOptions()) {
                text.append(entry(
                        "",
                        "  " + option.name() + (option.isRequired() ? "" : " = " + option.value()) + ": "
                                + option.meaning()));
            }
        }
        return text.toString();
    }

    private static String entry(String name, String description) {
        return String.format(
                Locale.ROOT,
                name.length() > 13 ? "  %s\n" + " ".repeat(16) + "%s\n" : "  %-13s %s\n",
                name,
                description);
    }
}
