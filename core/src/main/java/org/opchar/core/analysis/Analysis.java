package org.opchar.core.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Caution;
import org.opchar.core.method.Details;
import org.opchar.core.method.Divisible;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/** A prepared method, with the rules that hold for all methods around it. Safe to share between threads. */
public final class Analysis {
    /** Beside the measures, the names that share their tables with a method's own quantities. */
    private static final Set<String> RESERVED = Set.of(
            "failure_chance",
            "fallback_chance",
            "estimate",
            "se",
            "lower",
            "upper",
            "statistic",
            "p_value",
            "reject",
            "sides",
            "fallback",
            "failed",
            "invalid");

    private static final Fit NOT_RUN = new Fit.Failure("not run");
    private static final Method.Fitter NOTHING = (data, random) -> NOT_RUN;

    private final MethodChoice<?> choice;
    private final Traits traits;
    private final List<String> quantities;
    private final Map<OutcomeKind, Optional<List<String>>> covariates = new EnumMap<>(OutcomeKind.class);
    private final Question question;
    private final Method.Fitter fitter;
    private final boolean builtIn;
    private final long streamKey;
    private final String signature;
    private final RowName row;

    Analysis(MethodChoice<?> choice, Question question, Method.Fitter fitter) {
        this(choice, question, fitter, "");
    }

    private Analysis(MethodChoice<?> choice, Question question, Method.Fitter fitter, String design) {
        this.row = new RowName(design, choice.label());
        this.choice = choice;
        this.traits = choice.traits();
        for (OutcomeKind kind : OutcomeKind.values()) {
            covariates.put(kind, choice.covariates(kind));
        }
        this.quantities = List.copyOf(choice.quantities());
        this.builtIn = Methods.isBuiltIn(choice.method());
        for (String quantity : builtIn ? List.<String>of() : quantities) {
            if (RESERVED.contains(quantity)
                    || Measure.named(quantity).isPresent()
                    || Collections.frequency(quantities, quantity) > 1) {
                throw new InputException(
                        choice.method().id() + " has a quantity called '" + quantity + "', and that name is taken");
            }
        }
        this.question = question;
        this.fitter = fitter;
        this.streamKey = RandomStream.key(choice.method().streamName());
        this.signature = isSkipped()
                ? ""
                : choice.method().id() + " " + question + " "
                        + choice.options().stream()
                                .map(option -> option.name() + "=" + option.value())
                                .toList();
    }

    /** A stand-in that keeps this method's place in a scenario that does not run it. */
    public Analysis skipped() {
        return new Analysis(choice, question, NOTHING, row.design());
    }

    /** The same method, as a row of the design of this name. */
    public Analysis under(String design) {
        return design.equals(row.design()) ? this : new Analysis(choice, question, fitter, design);
    }

    public RowName row() {
        return row;
    }

    /** The place of a row among these; -1 if it is not among them, or is skipped. */
    public static int indexOf(RowName row, List<Analysis> rows) {
        return IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).row.equals(row) && !rows.get(i).isSkipped())
                .findFirst()
                .orElse(-1);
    }

    /** Whether both are one prepared method, under whichever designs. */
    @SuppressWarnings("ReferenceEquality") // Preparing a method twice gives two, which is no harm.
    public boolean sharesFitsWith(Analysis other) {
        return fitter == other.fitter && choice == other.choice;
    }

    public Optional<ControlPosterior> controlPosterior() {
        return fitter instanceof ControlPosterior posterior ? Optional.of(posterior) : Optional.empty();
    }

    /** How far a value of its estimate lies beyond its null hypothesis, with benefit positive. */
    public double beyondNull(double estimate, OutcomeKind kind) {
        double sign = traits.estimands().get(kind) == Estimand.LOG_HAZARD_RATIO ? -1 : 1;
        return sign * question.direction().benefit(estimate - choice.nullEffect()) + question.margin();
    }

    public boolean isSkipped() {
        return fitter.equals(NOTHING);
    }

    /** All the choices that decide its results; the label is not among them. */
    public String signature() {
        return signature;
    }

    public String id() {
        return choice.method().id();
    }

    public Method<?> method() {
        return choice.method();
    }

    /** That of its {@link #row}. */
    public String label() {
        return row.label();
    }

    /** Whether a scenario's truth is what it estimates. */
    public boolean estimatesAverageEffect(OutcomeKind kind) {
        return traits.estimands().get(kind) == Estimand.averageEffect(kind);
    }

    /** The time up to which it compares curves; 0 if it does not. */
    public double horizon() {
        return choice.target().map(SurvivalTarget::horizon).orElse(0.0);
    }

    /** Whether their estimates can be compared. Hazard ratios can, adjusted or not. */
    public boolean sharesScaleWith(Analysis other, OutcomeKind kind) {
        return traits.estimands().get(kind) == other.traits.estimands().get(kind) && horizon() == other.horizon();
    }

    /** What it was prepared from. */
    public MethodChoice<?> choice() {
        return choice;
    }

    /** Whether it leaves out the patients who lack this covariate. */
    public boolean needs(String covariate, OutcomeKind kind) {
        return !isSkipped()
                && traits.has(Trait.NEEDS_COMPLETE_COVARIATES)
                && used(kind).map(names -> names.contains(covariate)).orElse(true);
    }

    public List<OptionRecords.Entry> options() {
        return choice.options();
    }

    public Traits traits() {
        return traits;
    }

    public List<String> quantities() {
        return quantities;
    }

    public Question question() {
        return question;
    }

    /** Why the method cannot analyse data of this shape, if it cannot. */
    public Optional<String> refusal(Layout layout) {
        OutcomeKind kind = layout.kind();
        if (!traits.estimands().containsKey(kind)) {
            String taken =
                    traits.estimands().keySet().stream().map(OutcomeKind::words).collect(Collectors.joining(" or "));
            return Optional.of(id() + " takes a " + taken + " outcome, but this one is " + kind.words());
        }
        if (layout.singleArm() && traits.has(Trait.NEEDS_TRIAL_CONTROLS)) {
            return Optional.of(id() + " needs control patients in the trial, but this trial has a single arm");
        }
        if (kind.hasEvents() && question.margin() > 0 && choice.target().isEmpty()) {
            return Optional.of(id() + " cannot test against a margin if the outcome is a time to an event");
        }
        if (kind == OutcomeKind.BINARY && question.margin() >= 1) {
            return Optional.of(
                    "the margin must be below 1 for a risk difference, but is " + Numbers.format(question.margin()));
        }
        return unknownAmong(used(kind).orElse(List.of()), layout)
                .or(() -> choice.refusal(question, layout))
                .map(reason -> id() + " " + reason);
    }

    /** What the user should know of this method on data of this shape. */
    public List<String> notes(Layout layout) {
        if (isSkipped()) {
            return List.of();
        }
        List<String> notes = new ArrayList<>(choice.notes(question, layout));
        if (traits.has(Trait.FOR_SINGLE_ARM) && !layout.singleArm()) {
            notes.add(
                    "it is made for a single arm, so it takes the trial's controls for external ones, and makes no use of randomization");
        }
        return notes;
    }

    /** Reasons to doubt its results on data of this shape. */
    public List<String> warnings(Layout layout) {
        return isSkipped() ? List.of() : choice.warnings(question, layout);
    }

    /** The options that were set to no effect on data of this shape. */
    public List<Caution> idleOptions(Layout layout) {
        return isSkipped() ? List.of() : choice.idleOptions(layout);
    }

    /** Signs that its options do not suit such data. */
    public List<Caution> cautions(Dataset data) {
        return isSkipped() ? List.of() : choice.cautions(seen(data));
    }

    /** What the methods say of their data, each remark once, after the labels that it is about. */
    public static <K> List<String> remarks(
            Map<K, ? extends Collection<Analysis>> analyses, BiFunction<Analysis, K, List<String>> remarks) {
        Map<String, Set<String>> labels = new LinkedHashMap<>();
        analyses.forEach((data, own) -> own.forEach(analysis -> remarks.apply(analysis, data)
                .forEach(note -> labels.computeIfAbsent(note, key -> new LinkedHashSet<>())
                        .add(analysis.choice.label()))));
        return labels.entrySet().stream()
                .map(note -> Names.list(note.getValue()) + ": " + note.getKey())
                .toList();
    }

    /** A refusal, if a name is not one of the covariates. */
    public static Optional<String> unknownAmong(List<String> names, Layout layout) {
        List<String> known = layout.covariateNames();
        return names.stream()
                .filter(name -> !known.contains(name))
                .findFirst()
                .map(name -> "is given an " + Names.unknown("covariate", name, known));
    }

    /**
     * Analyses one data set. The method draws from its own split of {@code random}, keyed by its stream name, so neither its
     * label nor the other methods change its result.
     */
    public Fit run(Dataset data, RandomStream random) {
        return run(data, random, true);
    }

    /** The same, where only the decision matters, so the p-value need only be on the right side of alpha. */
    public Fit decide(Dataset data, RandomStream random) {
        return run(data, random, false);
    }

    /** Work that {@link #explain} would otherwise do in turn: see {@link Divisible}. */
    public List<Runnable> parts(Dataset data, RandomStream random) {
        Dataset seen = seen(data);
        return fitter instanceof Divisible divisible
                        && seen.trial().experimental().patients() > 0
                ? divisible.parts(seen, random.split(streamKey))
                : List.of();
    }

    /** The same as {@link #run}, with all the details. */
    public Explanation explain(Dataset data, RandomStream random) {
        Fit fit = run(data, random);
        Dataset seen = seen(data);
        RandomStream own = random.split(streamKey);
        Details details = fit instanceof Fit.Success ? fitter.details(seen, own) : Details.NONE;
        if (fit instanceof Fit.Success success) {
            details = details.with(details.used().orElseGet(() -> usedByTraits(seen, success)));
        }
        Optional<RepeatedDraws> draws = details.redraw()
                .map(redraw -> RepeatedDraws.of(this, fit, redraw, own, again -> checked(again, data.outcomeKind())));
        return new Explanation(
                this,
                fit,
                details.plus(draws.map(RepeatedDraws::details).orElse(Details.NONE))
                        .warning(Stream.concat(idleOptions(data.layout()).stream(), cautions(data).stream())
                                .map(Caution::text)
                                .toList())
                        .warning(warnings(data.layout()))
                        .warning(DataWarnings.of(this, seen, fit, details)));
    }

    /** The built-in methods fall back on the trial alone. */
    private PatientsUsed usedByTraits(Dataset seen, Fit.Success fit) {
        return traits.has(Trait.BORROWS) && !(builtIn && fit.fallback() != null)
                ? PatientsUsed.everyone(seen)
                : PatientsUsed.trialAnd(seen, 0);
    }

    private Optional<List<String>> used(OutcomeKind kind) {
        return requireNonNull(covariates.get(kind));
    }

    private Dataset seen(Dataset data) {
        if (isSkipped() || !traits.has(Trait.NEEDS_COMPLETE_COVARIATES)) {
            return data;
        }
        Optional<List<String>> used = used(data.outcomeKind());
        return used.isPresent() ? data.completeCases(used.get()) : data.completeCases();
    }

    private Fit run(Dataset data, RandomStream random, boolean whole) {
        Dataset seen = seen(data);
        Cohort trial = seen.trial();
        if (trial.experimental().patients() == 0
                || (trial.control().patients() == 0 && traits.has(Trait.NEEDS_TRIAL_CONTROLS))) {
            return new Fit.Failure("empty trial arm");
        }
        RandomStream own = random.split(streamKey);
        return checked(whole ? fitter.fit(seen, own) : fitter.decide(seen, own), data.outcomeKind());
    }

    private Fit checked(Fit fit, OutcomeKind kind) {
        if (!(fit instanceof Fit.Success success)) {
            return fit;
        }
        if (!keepsPromises(success)) {
            return new Fit.Failure("not finite");
        }
        // A user's own method is measured as it is written.
        return builtIn && estimatesAverageEffect(kind)
                ? success.withLimitsWithin(-kind.largestEffect(), kind.largestEffect())
                : fit;
    }

    /** A failure, like an estimate without a test, is a non-rejection. */
    public boolean rejects(Fit fit) {
        Fit.Test test = fit instanceof Fit.Success success ? success.test() : null;
        return test != null && test.pValue() <= question.alpha();
    }

    private boolean keepsPromises(Fit.Success fit) {
        Fit.Estimate estimate = fit.estimate();
        Fit.Test test = fit.test();
        if ((estimate != null) != traits.has(Trait.ESTIMATES) || (test != null) != traits.tests()) {
            throw new IllegalStateException(id() + " does not give what its traits declare");
        }
        if (test != null && Math.abs(test.pValue() - 0.5) > 0.5 + Question.ROUNDING && Double.isFinite(test.pValue())) {
            throw new IllegalStateException(id() + " gives the p-value " + test.pValue());
        }
        boolean finiteEstimate = estimate == null
                || Double.isFinite(estimate.value()
                        + (traits.has(Trait.LACKS_STANDARD_ERROR)
                                ? 0
                                : estimate.standardError() + estimate.lower() + estimate.upper()));
        return finiteEstimate && (test == null || Double.isFinite(test.statistic() + test.pValue()));
    }
}
