package org.opchar.reports.starter;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opchar.core.data.Covariate;
import org.opchar.core.method.Direction;
import org.opchar.core.models.planning.Predictor;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;

/** A commented study for a new trial that would borrow a file's controls. */
public final class StarterStudy {
    /** A weight is tried where the external patients would count as about so many shares of the trial's controls. */
    private static final List<Double> BORROWED_SHARES = List.of(0.1, 0.2, 0.35, 0.6, 1.0);

    private final FileControls controls;
    private final List<String> paths;
    private final FileSettings settings;
    private final Direction direction;
    private final Predictor predictor;
    private final OutcomePlan outcome;
    private final StudyText text = new StudyText();

    private StarterStudy(Patients file, List<String> paths, FileSettings settings, Direction direction) {
        controls = FileControls.of(file, settings);
        this.paths = paths;
        this.settings = settings;
        this.direction = direction;
        predictor = Predictor.fit(controls.rows(), controls.covariates(), file.kind());
        int benefit = direction == Direction.GREATER ? 1 : -1;
        outcome = switch (file.kind()) {
            case BINARY -> new BinaryPlan(controls.all(), predictor, benefit);
            case CONTINUOUS -> new ContinuousPlan(controls.all(), controls.rows(), predictor, benefit);
            case TIME_TO_EVENT -> new SurvivalPlan(controls.all(), predictor, benefit);
        };
    }

    /** {@code controls} were read with these settings from files that the study will find at these paths. */
    public static String of(Patients controls, List<String> paths, FileSettings settings, Direction direction) {
        return new StarterStudy(controls, paths, settings, direction).write();
    }

    /** For a planner who has only published summaries. */
    public static String forSummaries() {
        try (InputStream in = requireNonNull(StarterStudy.class.getResourceAsStream("summaries.yaml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String write() {
        introduce();
        parameters();
        scenario();
        text.line("");
        outcome.aboutMethods().ifPresent(remark -> text.comment("", remark));
        text.line("methods:");
        outcome.methods(!controls.covariates().isEmpty()).forEach(method -> text.line("  - " + method));
        goal();
        return text.toString();
    }

    private void introduce() {
        String name =
                paths.stream().map(path -> path.replaceFirst("^.*[/\\\\]", "")).collect(Collectors.joining(", "));
        text.comment(
                "",
                "A new trial that may borrow the " + Names.count(controls.all().size(), "control patient") + " of "
                        + name + ", who have " + outcome.describe(controls.all()) + ".");
        if (controls.file().studies().size() > 1) {
            controls.file()
                    .studies()
                    .forEach(study -> text.comment(
                            "",
                            "- " + study.name() + ": " + Names.count(study.size(), "control") + ", with "
                                    + outcome.describe(study)));
            text.comment(
                    "",
                    "The model pools these studies. If they differ by more than the range of drift below, widen that range, or leave a study out.");
        }
        text.comment(
                        "",
                        "It runs as it stands. But the effect, the range of drift and the ceiling on the type I error are placeholders, and the answer"
                                + " depends on them most of all. Set them on clinical grounds.")
                .line("title: " + StudyText.scalar("A new trial that borrows from " + name))
                .line("alpha: 0.025  # one-sided")
                .line("direction: " + Keywords.of(direction) + "  # " + better() + " are better")
                .line("replicates: " + outcome.replicates() + "  # more give a closer answer, and take longer");
    }

    private String better() {
        boolean greater = direction == Direction.GREATER;
        return controls.file().kind().hasEvents()
                ? (greater ? "longer" : "shorter") + " times"
                : (greater ? "higher" : "lower") + " outcomes";
    }

    private void parameters() {
        String drift = Numbers.format(outcome.drift());
        text.line("")
                .comment(
                        "",
                        "The effect and the drift are on the scale of the " + outcome.scale()
                                + ". Over the file's mix of patients:")
                .comment("", "- without drift, the trial's controls have " + outcome.implied(0))
                .comment("", "- with the effect, its treated patients have " + outcome.implied(outcome.effect()))
                .comment("", "- at a drift of -" + drift + ", its controls have " + outcome.implied(-outcome.drift()))
                .comment("", "- at a drift of " + drift + ", its controls have " + outcome.implied(outcome.drift()))
                .line("parameters:")
                .line("  n: " + steps(usualSize()) + "  # patients in the new trial")
                .line("  effect: " + Numbers.format(outcome.effect()) + "  # what the treatment adds")
                .line("  drift: 0  # how the trial's patients differ from the file's")
                .line("  a0: " + weights().get(weights().size() / 2) + "  # for the power prior")
                .line("  vague: 0.5  # for the robust prior; a higher weight borrows less")
                .line("")
                .line("hypotheses:")
                .line("  H0: {effect: 0}")
                .line("  H1: {}")
                .line("")
                .line("sweep:  # for a plain run; the search has its own range, below")
                .line("  drift: {from: -" + drift + ", to: " + drift + ", step: " + Numbers.format(outcome.drift() / 2)
                        + "}");
    }

    private void scenario() {
        text.line("").line("scenarios:").line("  planned:");
        controls.remarks().forEach(remark -> text.comment("    ", remark));
        if (!controls.covariates().isEmpty()) {
            text.comment(
                            "    ",
                            "Each trial patient gets the covariates of one of the file's controls, drawn at random.")
                    .line("    covariates_from:");
            reading().forEach(key -> text.line("      " + key));
            text.line("      covariates: "
                    + StudyText.list(
                            controls.covariates().stream().map(Covariate::name).toList()));
        }
        text.comment(
                "    ",
                outcome.model()
                        + (controls.covariates().isEmpty()
                                ? " No covariates were read, so it has no slopes; name them to draft a study that has some."
                                : ""));
        if (!predictor.dropped().isEmpty()) {
            text.comment(
                    "    ",
                    "It leaves out what the data give no slope of its own: "
                            + predictor.dropped().stream()
                                    .map(StarterStudy::term)
                                    .collect(Collectors.joining(", ")) + ".");
        }
        if (!predictor.slopes().isEmpty()) {
            text.comment(
                            "    ",
                            "The fitted slopes are in risk, on the scale of the " + outcome.scale()
                                    + ". No method sees it.")
                    .line("    covariates:");
            risk();
            text.line("    hidden: [risk]");
        }
        outcome.keys(predictor.slopes().isEmpty() ? "" : " + risk").forEach(key -> text.formula("    ", key));
        text.line("    trial: {size: n, allocation: \"2:1\"}")
                .line("    external:  # the same in every simulated trial");
        List<String> keys = reading();
        IntStream.range(0, keys.size()).forEach(i -> text.line((i == 0 ? "      - " : "        ") + keys.get(i)));
    }

    /** A slope to a line, unless a name holds what only quotes can carry. */
    private void risk() {
        List<String> terms = predictor.slopes().stream()
                .map(slope ->
                        (slope.value() < 0 ? "- " : "+ ") + Numbers.format(Math.abs(slope.value())) + "*" + term(slope))
                .toList();
        if (terms.stream().allMatch(term -> term.matches("[ -~]*"))) {
            text.line("      risk: >-");
            terms.forEach(term -> text.verbatim("        " + term));
        } else {
            text.line("      risk: " + StudyText.scalar(String.join(" ", terms)));
        }
    }

    private void goal() {
        int step = step();
        String drift = Numbers.format(outcome.drift());
        text.line("")
                .line("optimize:")
                .line("  choose:  # what you decide")
                .line("    n: {from: " + steps(Collections.min(outcome.sizes()) / 3) + ", to: "
                        + steps(2 * Collections.max(outcome.sizes())) + ", step: " + step + "}")
                .line("    a0: [" + String.join(", ", weights()) + "]")
                .line("    vague: [0.2, 0.5, 0.8, 0.95]")
                .line("  against:  # what nobody knows")
                .line("    drift: {from: -" + drift + ", to: " + drift + "}")
                .line("  power: 0.8  # without drift")
                .line("  max_type1: 0.05  # at the worst drift; twice alpha is the price of borrowing here")
                .line("  minimize: trial_patients");
    }

    private double usualSize() {
        return outcome.sizes().get(0);
    }

    /** Whole sets of three patients, for an allocation of 2:1. One step changes the power by about its Monte Carlo error. */
    private int step() {
        return 3 * (int) Math.max(1, Math.round(usualSize() * 1.2 / Math.sqrt(outcome.replicates()) / 3));
    }

    private long steps(double patients) {
        return step() * Math.round(patients / step());
    }

    private List<String> weights() {
        return BORROWED_SHARES.stream()
                .map(share -> Numbers.significant(
                        Math.min(1, share * usualSize() / 3 / controls.all().size()), 2))
                .distinct()
                .toList();
    }

    /** The keys that read the file as the user's settings did. */
    private List<String> reading() {
        List<String> keys = new ArrayList<>(
                List.of("data: " + (paths.size() == 1 ? StudyText.scalar(paths.get(0)) : StudyText.list(paths))));
        for (FileKey key : FileKey.values()) {
            List<String> values = settings.list(key).stream()
                    .filter(name -> key != FileKey.CATEGORICAL
                            || controls.covariates().stream()
                                    .anyMatch(kept -> kept.name().equalsIgnoreCase(name)))
                    .toList();
            if (key != FileKey.COVARIATES && !values.isEmpty()) {
                keys.add(Keywords.of(key) + ": "
                        + (key == FileKey.CONTINUOUS
                                ? "true"
                                : key.takesList() ? StudyText.list(values) : StudyText.scalar(values.get(0))));
            }
        }
        return keys;
    }

    private static String term(Predictor.Slope slope) {
        String name = Formula.isName(slope.covariate())
                ? slope.covariate()
                : "`" + slope.covariate().replace("`", "``") + "`";
        if (!slope.level().isEmpty()) {
            return "(" + name + " == '" + slope.level().replace("'", "''") + "')";
        }
        return slope.centre() == 0
                ? name
                : "(" + name + (slope.centre() < 0 ? " + " : " - ") + Numbers.format(Math.abs(slope.centre())) + ")";
    }
}
