package org.opchar.reports.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.reports.explore.Explorer;
import org.opchar.reports.figures.AnswerFigures;
import org.opchar.reports.figures.ExampleFigures;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.FigureChoice;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.findings.SizeHeadline;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.planning.SizeTable;
import org.opchar.reports.protocol.Justification;
import org.opchar.reports.stored.Request;
import org.opchar.reports.stored.StoredRow;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredSize;
import org.opchar.runner.search.Size;
import org.opchar.scenarios.plan.Variants;

/** The results of {@code size}. The stored run is that of its curves. */
final class SizePresentation implements Presentation {
    private static final int MOST_ROWS = 200;
    private static final int MOST_NOTES = 30;

    private final StoredRun run;
    private final Request request;
    private final String parameter;
    private final List<String> swept;
    private final List<StoredSize> sizes;
    private final SizeHeadline headline;

    SizePresentation(StoredRun run, Path folder) {
        this.run = run;
        request = run.manifest().request();
        parameter = request.setting(Term.VARY);
        swept = run.swept().stream().filter(name -> !name.equals(parameter)).toList();
        sizes = StoredRow.readAll(
                folder.resolve(SizeTable.FILE),
                row -> StoredSize.of(
                        row, swept, run.question().alpha(), run.manifest().hasDesigns()));
        headline = new SizeHeadline(run, parameter, grouped());
    }

    @Override
    public String text() {
        List<String> lines = new ArrayList<>(List.of(run.title(), conditions()));
        lines.addAll(Conditions.provisos(run));
        lines.addAll(List.of("", aim()));
        table(sizes).render().lines().forEach(lines::add);
        lines.addAll(key());
        lines.addAll(notes().isEmpty() ? List.of() : List.of(""));
        lines.addAll(notes());
        return Words.lines(lines) + headline.get().brief();
    }

    @Override
    public List<Figure> figures() {
        return Stream.of(
                        new AnswerFigures(run)
                                .sizes(parameter, headline.needs(), headline.worst()).stream()
                                        .toList(),
                        run.swept().contains(parameter) ? FigureChoice.curves(run, parameter) : List.<Figure>of(),
                        new ExampleFigures(run).all())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Page page(Gallery gallery) {
        List<Page.Part> results = new ArrayList<>(List.of(new Page.Facts(byMethod())));
        results.add(new Page.Grid(
                aim() + "."
                        + (sizes.size() > MOST_ROWS ? " These are the first " + MOST_ROWS + " rows of sizes.csv." : ""),
                table(sizes.subList(0, Math.min(MOST_ROWS, sizes.size()))),
                "l" + "n".repeat(swept.size()) + (run.manifest().hasDesigns() ? "lln" : "ln")));
        results.add(new Page.Bullets(key()));
        results.add(new Page.Bullets(notes()));
        results.addAll(SimulationReport.pictures(gallery));

        return new SimulationReport(run, gallery)
                .page(new SimulationReport.Own(
                        headline.get(),
                        (run.isExact() ? "" : "A search by simulation: ") + conditions(),
                        headline.choice()
                                .map(headline.needs()::get)
                                .map(size -> new Justification(run).ofSize(parameter, size)),
                        String.join(" ", overview()),
                        run.isExact()
                                ? "Every power and type I error is a sum over all outcomes, so it has no Monte Carlo error."
                                : "The search tried every value on the same random numbers, and gave those near the target up to "
                                        + Names.count(2 * request.replicates(), "replicate")
                                        + ". The power and the type I error in the table come from fresh replicates. The curves show the surroundings, from fewer.",
                        results,
                        List.of(
                                "Each size holds for its own setting. A trial has one size, which must serve in all the settings that are plausible.",
                                "Power is at each method's own alpha, so a method that exceeds alpha owes part of its saving to that.",
                                "The search works outwards from the study's own value. Where power falls again further on, there may be other crossings."),
                        Explorer.of(run)));
    }

    private String conditions() {
        return Conditions.ofSearch(run);
    }

    private String aim() {
        Set<Boolean> descents = sizes.stream()
                .filter(size -> size.status().hasAnswer())
                .map(size -> size.spread().descends())
                .collect(Collectors.toSet());
        return "The " + (descents.size() > 1 ? "least favourable " : descents.contains(true) ? "largest " : "smallest ")
                + parameter + " with a power of " + Numbers.format(run.targetPower());
    }

    /** Columns that are empty throughout are left out. */
    private TextTable table(List<StoredSize> shown) {

        List<Map.Entry<String, Function<StoredSize, String>>> columns = new ArrayList<>(List.of(
                Map.entry("design", size -> name(size).design()),
                Map.entry(
                        "method",
                        size -> RowName.parse(
                                        run.shown(size.method()), run.manifest().hasDesigns())
                                .method()),
                Map.entry(parameter, SizePresentation::answer),
                Map.entry("95% interval", size -> run.isExact() ? "" : interval(size)),
                Map.entry("stable from", size -> number(size.spread().stable())),
                Map.entry(
                        "true effect",
                        size -> Double.isNaN(size.spread().stable())
                                        && Double.isNaN(size.trial().patients())
                                        && size.status().hasAnswer()
                                        && !Double.isNaN(size.trial().truth())
                                ? Numbers.significant(size.trial().truth(), 3)
                                : ""),
                Map.entry("power", size -> Rounding.withError(size.trial().power(), "")),
                Map.entry("type I error", StoredSize::type1),
                Map.entry(
                        "patients",
                        size -> size.trial().patients() == size.size()
                                ? ""
                                : number(size.trial().patients())),
                Map.entry(
                        "expected",
                        size -> months(size.trial().expected().patients().value())),
                Map.entry(
                        "expected under H0",
                        size -> months(
                                size.trial().expected().patientsUnderNull().value())),
                Map.entry("events", size -> number(size.trial().expected().plannedEvents())),
                Map.entry(
                        "expected events",
                        size -> months(size.trial().expected().events().value())),
                Map.entry("patients saved", size -> number(size.patientsSaved())),
                Map.entry("months", size -> months(size.months())),
                Map.entry("months saved", size -> months(size.monthsSaved())),
                Map.entry(
                        "failed fits",
                        size -> size.trial().failures() > 0
                                ? number(size.trial().failures())
                                : "")));
        columns.removeIf(column -> shown.stream().map(column.getValue()).allMatch(String::isEmpty));
        return new TextTable(
                Stream.of(
                                List.of("scenario"),
                                swept,
                                columns.stream().map(Map.Entry::getKey).toList())
                        .flatMap(List::stream)
                        .toList(),
                shown.stream()
                        .map(size -> Stream.concat(
                                        size.setting().labels().stream(),
                                        columns.stream()
                                                .map(column -> column.getValue().apply(size)))
                                .toList())
                        .toList());
    }

    private RowName name(StoredSize size) {
        return RowName.parse(size.method(), run.manifest().hasDesigns());
    }

    private List<String> key() {
        List<String> lines = new ArrayList<>(
                run.isExact()
                        ? List.of()
                        : List.of(
                                "The interval and the standard errors in brackets are those of Monte Carlo error.",
                                "Power and type I error come from fresh replicates, so the power may fall short by that error."));
        if (sizes.stream().anyMatch(size -> size.type1().contains("*"))) {
            lines.add(ConsoleReport.star(run));
        }
        if (sizes.stream()
                .anyMatch(size -> size.spread().stable() != size.size()
                        && !Double.isNaN(size.spread().stable()))) {
            lines.add("Power is saw-toothed: it dips below the target again before the value under 'stable from'.");
        }
        String benchmark = sizes.stream()
                .map(StoredSize::benchmark)
                .filter(label -> !label.isEmpty())
                .distinct()
                .collect(Collectors.joining(" or "));
        if (sizes.stream().anyMatch(size -> !Double.isNaN(size.trial().patients()))) {
            lines.add(
                    benchmark.isEmpty()
                            ? "No savings are shown, as every method borrows or is ruled out."
                            : "Savings are against " + benchmark
                                    + (run.manifest().hasDesigns() ? " under the same design" : "")
                                    + ", which borrows nothing, where its size was found inside the range.");
        }
        if (run.manifest().hasDesigns()) {
            lines.add(
                    "Sizes are those planned. The patients and events expected, and a duration in calendar time, are means under H1 after any early stop.");
        }
        if (!request.setting(Term.ACCRUAL).isEmpty()) {
            lines.add(
                    sizes.stream().allMatch(size -> Double.isNaN(size.months()))
                            ? "No months are shown, as " + parameter + " gives no number of trial patients."
                            : "Months are for " + request.setting(Term.ACCRUAL) + " patients a month and "
                                    + request.setting(Term.FOLLOW_UP) + " months of follow-up.");
        }
        if (sizes.stream().anyMatch(size -> size.trial().failures() > 0)) {
            lines.add("Failed fits, over both hypotheses, count as non-rejections.");
        }
        return lines;
    }

    /** A note that holds for a method in all settings is given once. */
    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        grouped().forEach((method, own) -> {
            if (own.stream().map(StoredSize::note).distinct().count() == 1) {
                own.stream()
                        .limit(1)
                        .filter(size -> !size.note().isEmpty())
                        .forEach(size -> notes.add(method.name() + ": " + size.note()));
            } else {
                own.stream()
                        .filter(size -> !size.note().isEmpty())
                        .forEach(size -> notes.add(
                                method.label() + " in " + size.setting().describe() + ": " + size.note()));
            }
        });
        return Words.atMost(MOST_NOTES, notes, ", in sizes.csv");
    }

    private List<String> overview() {
        List<String> sentences = new ArrayList<>();

        sentences.add(aim() + " was sought for " + Names.count(grouped().size(), "method") + " in "
                + Names.count(
                        sizes.stream()
                                .map(size -> size.setting()
                                        .without(run.manifest().variants().names())
                                        .labels())
                                .distinct()
                                .count(),
                        "setting")
                + ".");
        if (!request.setting(Term.MAX_TYPE1).isEmpty()) {
            sentences.add("A method is ruled out if its type I error is above " + request.setting(Term.MAX_TYPE1)
                    + (run.isExact() ? "" : " beyond Monte Carlo error") + " in any setting.");
        }
        return sentences;
    }

    private Map<String, String> byMethod() {
        Map<String, String> sentences = new LinkedHashMap<>();
        grouped().forEach((method, all) -> {
            List<StoredSize> own = all.stream().filter(StoredSize::hasBenefit).toList();
            if (own.isEmpty()) {
                sentences.put(run.shown(method.label()) + method.suffix(), "No setting has a true benefit to detect.");
                return;
            }
            Optional<StoredSize> ruledOut = own.stream()
                    .filter(size -> size.status() == Size.Status.RULED_OUT)
                    .findFirst();
            long without =
                    own.stream().filter(size -> !size.status().hasAnswer()).count();
            String saved = name(own.get(0)).method().equals(own.get(0).benchmark())
                    ? ""
                    : range(own, StoredSize::patientsSaved);
            String type1 = own.stream()
                    .filter(size -> size.hasTrueNull()
                            && !Double.isNaN(size.trial().type1().value()))
                    .max(Comparator.comparingDouble(size -> size.trial().type1().value()))
                    .map(size -> " Its type I error there " + (own.size() > 1 ? "reached " : "was ")
                            + Rounding.value(size.trial().type1())
                            + (size.type1().contains("*") ? ", which is above alpha." : "."))
                    .orElse("");
            sentences.put(
                    run.shown(method.label()) + method.suffix(),
                    ruledOut.map(size -> "It is ruled out: " + size.note() + ".")
                            .orElse(
                                    without == own.size()
                                            ? "No value was found for it."
                                            : "It needs " + parameter + " = " + range(own, StoredSize::size)
                                                    + (saved.isEmpty() ? "" : ", which saves " + saved + " patients")
                                                    + "." + type1
                                                    + (without == 0
                                                            ? ""
                                                            : " No value was found in "
                                                                    + Names.count(without, "setting") + ".")));
        });
        return sentences;
    }

    private Map<Variants.Variant, List<StoredSize>> grouped() {
        return sizes.stream()
                .collect(Collectors.groupingBy(
                        size -> run.manifest()
                                .variants()
                                .at(size.method(), size.setting().point()),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static String range(List<StoredSize> sizes, ToDoubleFunction<StoredSize> value) {
        var range = sizes.stream().mapToDouble(value).filter(Double::isFinite).summaryStatistics();
        return range.getCount() == 0 ? "" : Words.range(number(range.getMin()), number(range.getMax()));
    }

    private static String answer(StoredSize size) {
        return switch (size.status()) {
            case REACHED -> number(size.size());
            case AT_LIMIT -> number(size.size()) + (size.spread().descends() ? " or more" : " or less");
            default -> Keywords.of(size.status()).replace('_', ' ');
        };
    }

    private static String interval(StoredSize size) {
        Size.Spread spread = size.spread();
        if (size.status() != Size.Status.REACHED) {
            return "";
        }
        if (Double.isNaN(spread.lower() + spread.upper())) {
            return spread.descends() ? "up to " + number(spread.upper()) : "from " + number(spread.lower());
        }
        return number(spread.lower()) + " to " + number(spread.upper());
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Numbers.format(value);
    }

    private static String months(double value) {
        return Double.isNaN(value) ? "" : Numbers.fixed(value, 1);
    }
}
