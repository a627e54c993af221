package org.opchar.reports.catalogue;

import java.util.ArrayList;
import java.util.List;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Method;

/** The manual's page of all methods, from their own descriptions. */
public final class MethodIndex {
    private static final String OPENING = """
            # All methods

            Which analyses can opchar compare, and which suits your trial? This page lists them all, by family. You name a method by
            its id, in a study file or on the command line. To see one method's options, run `opchar list` with its id, as in
            `opchar list robust-map`. [Which method?](choosing.md) compares the main ones on the same simulated trials.

            The page is made from the methods' own descriptions by `./remake`, so do not edit it by hand.
            """;

    private MethodIndex() {}

    public static String markdown(Methods methods) {
        List<String> papers = new ArrayList<>();
        StringBuilder text = new StringBuilder(OPENING);
        Catalogue.byFamily(methods.all()).forEach((family, own) -> {
            text.append("\n## " + family.title() + "\n\n| Method | Id | Outcomes | When to pick it | Paper |\n");
            text.append("| --- ".repeat(5) + "|\n");
            for (Method<?> method : own) {
                String paper = Catalogue.paper(method);
                if (!paper.isEmpty() && !papers.contains(paper)) {
                    papers.add(paper);
                }
                text.append(String.join(
                                " | ",
                                "| " + method.profile().name(),
                                "`" + method.id() + "`",
                                Catalogue.outcomes(method),
                                method.profile().advice(),
                                paper.isEmpty() ? "any textbook" : "[" + (papers.indexOf(paper) + 1) + "]")
                        + " |\n");
            }
        });
        text.append("\n## Papers\n\n");
        papers.forEach(paper -> text.append(papers.indexOf(paper) + 1 + ". " + paper + "\n"));
        return text.toString();
    }
}
