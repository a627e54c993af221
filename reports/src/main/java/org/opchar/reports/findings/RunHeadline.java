package org.opchar.reports.findings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/** The answer of {@code run}: which methods hold their level, and which of those has the most power. */
public final class RunHeadline {
    /** With fewer, a test's level is hardly known. */
    private static final int FEW_REPLICATES = 1000;

    private final Findings findings;
    private final StoredRun run;
    private final Contrasts power;
    private final List<String> holding = new ArrayList<>();
    private final List<String> doubtful = new ArrayList<>();
    private final List<String> exceeding = new ArrayList<>();

    /** Those that may be recommended. */
    private final List<String> eligible;

    private final List<String> leaders;

    public RunHeadline(StoredRun stored) {
        findings = Findings.of(stored);
        run = findings.run();
        power = new Contrasts(Metric.POWER, run.counting(Metric.POWER));
        for (MethodFacts method : run.methods()) {
            Standing standing = Standing.of(run, method.label());
            if (standing != Standing.UNTESTED) {
                (standing == Standing.EXCEEDED ? exceeding : holding).add(method.label());
            }
            if (standing == Standing.DOUBTFUL) {
                doubtful.add(method.label());
            }
        }
        eligible = run.methods().stream()
                .filter(method -> !method.invalid()
                        && (holding.contains(method.label()) || (holding.isEmpty() && exceeding.isEmpty())))
                .map(MethodFacts::label)
                .toList();
        leaders = run.isComplete() ? power.leaders(eligible) : List.of();
    }

    /** The most powerful method that holds its level. Among equals, one that borrows nothing goes first. */
    public Optional<MethodFacts> choice() {
        // Without a type I error, power alone would pick whichever borrows most.
        List<String> plain =
                eligible.stream().filter(label -> !method(label).borrows()).toList();
        return (holding.isEmpty() && eligible.size() > 1 && !leaders.isEmpty() ? power.leaders(plain) : leaders)
                .stream().map(this::method).min(Comparator.comparing(MethodFacts::borrows));
    }

    public Headline get() {
        List<String> sentences = new ArrayList<>(List.of(level(), ranking()));
        fewestPatients().or(this::helpfulDrift).ifPresent(sentences::add);
        return new Headline(sentences, numbers(), cautions());
    }

    private String level() {
        if (holding.isEmpty() && exceeding.isEmpty()) {
            return "The study tests no true null hypothesis, so it says nothing about type I error.";
        }
        int nulls = run.counting(Metric.TYPE1_ERROR).size();
        String level = "the type I error at " + Numbers.format(run.question().alpha())
                + (run.isExact() ? "" : ", within Monte Carlo error")
                + (nulls == 1
                        ? ""
                        : (run.isExact() ? "" : ",")
                                + (run.isComplete() ? " in " + Headline.all(nulls, "setting") : " wherever tried"));
        String excess = exceeding.stream()
                .max(Comparator.comparingDouble(label -> worstError(label).value()))
                .map(label -> Rounding.value(worstError(label)))
                .orElse("");
        if (holding.isEmpty()) {
            String nearest = Collections.min(
                    exceeding,
                    Comparator.comparingDouble(label -> worstError(label).value()));
            return "No method holds " + level + "; " + name(nearest)
                    + (exceeding.size() > 1 ? " comes nearest, and" : "") + " reaches "
                    + Rounding.value(worstError(nearest)) + ".";
        }
        return (exceeding.isEmpty() && holding.size() > 2
                        ? "All " + holding.size() + " methods hold"
                        : Headline.names(names(holding), "holds", "hold"))
                + " " + level
                + (exceeding.isEmpty()
                        ? "."
                        : "; " + Headline.names(names(exceeding), "does not, and reaches ", "do not, and reach up to ")
                                + excess + ".");
    }

    private String ranking() {
        if (!run.has(Metric.POWER) || power.settings().isEmpty()) {
            return "No test meets a true benefit, so the study says nothing about power.";
        }
        if (!run.isComplete()) {
            return "The methods ran in different scenarios, so their powers are not ranked.";
        }
        if (leaders.isEmpty()) {
            return "No valid test holds its level, so a choice among them rests on how much excess is acceptable.";
        }
        String average = power.settings().size() > 1 ? " on average" : "";
        String best = leaders.get(0);
        String among = holding.isEmpty() || exceeding.isEmpty() ? "" : "Of those that hold it, ";
        if (leaders.size() > 1) {
            return among + Headline.names(names(leaders)) + " have the most power, "
                    + Words.range(meanPower(leaders.get(leaders.size() - 1)), meanPower(best)) + average
                    + (run.isExact() ? "." : ", and Monte Carlo error cannot tell them apart.");
        }
        if (eligible.size() == 1) {
            return "The power of " + name(best) + " is " + meanPower(best) + average + ".";
        }
        return among + name(best) + " has the most power, " + meanPower(best) + average + gain(best) + ".";
    }

    private String gain(String label) {
        return !method(label).borrows()
                ? ""
                : run.withoutBorrowing(label)
                        .map(MethodFacts::label)
                        .filter(plain -> power.differ(label, plain))
                        .map(plain ->
                                ", against " + meanPower(plain) + " for " + name(plain) + ", which borrows nothing")
                        .orElse("");
    }

    private Optional<String> fewestPatients() {
        Contrasts patients = new Contrasts(Metric.of(DesignMeasure.EXPECTED_PATIENTS, Hypothesis.H1), power.settings());
        List<String> fewest =
                run.manifest().hasDesigns() && !leaders.isEmpty() ? patients.leaders(eligible) : List.of();
        return fewest.isEmpty() || fewest.size() == eligible.size()
                ? Optional.empty()
                : Optional.of(Headline.names(names(fewest), "enrols", "enrol") + " the fewest patients under H1, "
                        + Numbers.fixed(patients.mean(fewest.get(0)).value(), 0) + " on average, with a power of "
                        + (fewest.size() == 1 ? "" : "up to ")
                        + meanPower(power.leaders(fewest).get(0)) + ".");
    }

    /** If the run is one line of drifts. */
    private Optional<String> helpfulDrift() {
        List<DriftLine> lines = DriftLine.of(run, run.question().alpha());
        return DriftLine.mostHelpful(lines)
                .filter(any -> lines.get(0).settings().size() == run.settings().size())
                .map(method -> "Where " + lines.get(0).parameter() + " is "
                        + Headline.names(lines.get(0).helpful(method).stream()
                                .map(DriftLine.Stretch::describe)
                                .toList())
                        + ", " + name(method.label()) + " gains power by borrowing, and "
                        + (run.isExact()
                                ? "keeps its level."
                                : "shows no excess of type I error beyond Monte Carlo error."));
    }

    private List<Headline.Key> numbers() {
        List<Headline.Key> numbers = new ArrayList<>();
        boolean several = run.settings().size() > 1;
        if (holding.size() + exceeding.size() > 1) {
            numbers.add(new Headline.Key(
                    holding.size() + " of " + (holding.size() + exceeding.size()), "methods hold the level"));
        }
        choice().map(MethodFacts::label).ifPresent(label -> {
            numbers.add(new Headline.Key(meanPower(label), (several ? "mean " : "") + "power of " + name(label)));
            if (holding.contains(label)) {
                numbers.add(new Headline.Key(
                        Rounding.value(worstError(label)), "its " + (several ? "worst " : "") + "type I error"));
            }
            if (power.settings().size() > 1) {
                numbers.add(new Headline.Key(
                        Rounding.value(
                                run.worst(Metric.POWER, label).orElseThrow().get(Metric.POWER, label)),
                        "its lowest power; the target is " + Numbers.format(run.targetPower())));
            }
        });
        return numbers;
    }

    private List<String> cautions() {
        List<String> cautions = new ArrayList<>(findings.caveats());
        if (!doubtful.isEmpty()) {
            cautions.add(
                    Headline.names(names(doubtful), "is", "are")
                            + " above alpha somewhere, by no more than chance could give among this many settings. More replicates would settle it.");
        }
        if (!run.isExact() && run.manifest().replicates() < FEW_REPLICATES && !holding.isEmpty()) {
            cautions.add("With only " + Names.count(run.manifest().replicates(), "replicate")
                    + ", a type I error of up to "
                    + Numbers.significant(
                            MethodRow.highestUnmarked(
                                    run.manifest().replicates(), run.question().alpha()),
                            2)
                    + " passes for alpha.");
        }
        return cautions;
    }

    private MonteCarloEstimate worstError(String label) {
        return run.worstLevel(label);
    }

    private String meanPower(String label) {
        return Rounding.value(power.mean(label));
    }

    private MethodFacts method(String label) {
        return run.methods().stream()
                .filter(method -> method.label().equals(label))
                .findFirst()
                .orElseThrow();
    }

    /** A design follows its method, since a colon would break the sentence. */
    private String name(String label) {
        String design = run.row(label).design();
        String name = findings.name(method(label));
        return design.isEmpty()
                ? name
                : name.substring(label.length() - run.row(label).method().length()) + " (" + design + ")";
    }

    private List<String> names(List<String> labels) {
        return labels.stream().map(this::name).toList();
    }
}
