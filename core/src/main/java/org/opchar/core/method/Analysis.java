package org.opchar.core.method;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Keywords;

/** A prepared method, with the rules that hold for all methods around it. Safe to share between threads. */
public final class Analysis {
    private final MethodChoice<?> choice;
    private final Traits traits;
    private final List<String> quantities;
    private final Question question;
    private final Method.Fitter fitter;
    private final long streamKey;
    private final String signature;

    Analysis(MethodChoice<?> choice, Question question, Method.Fitter fitter) {
        this.choice = choice;
        this.traits = choice.method().traits();
        this.quantities = List.copyOf(choice.quantities());
        this.question = question;
        this.fitter = fitter;
        this.streamKey = RandomStream.key(choice.method().id());
        this.signature = choice.method().id() + " " + question + " " + choice.options();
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

    public String label() {
        return choice.label();
    }

    public List<Options.Entry> options() {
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
    public Optional<String> refusal(OutcomeKind kind, boolean singleArm) {
        if (!traits.estimands().containsKey(kind)) {
            String taken =
                    traits.estimands().keySet().stream().map(Keywords::of).collect(Collectors.joining(" or "));
            return Optional.of(id() + " takes a " + taken + " outcome, but this one is " + Keywords.of(kind));
        }
        if (singleArm && traits.has(Trait.NEEDS_TRIAL_CONTROLS)) {
            return Optional.of(id() + " needs control patients in the trial, but this trial has a single arm");
        }
        return Optional.empty();
    }

    /**
     * Analyses one data set. The method draws from its own split of {@code random}, keyed by its id, so neither its
     * label nor the other methods change its result.
     */
    public Fit run(Dataset data, RandomStream random) {
        Dataset seen = traits.has(Trait.NEEDS_COMPLETE_COVARIATES) ? data.completeCases() : data;
        Cohort trial = seen.trial();
        if (trial.experimental().patients() == 0
                || (trial.control().patients() == 0 && traits.has(Trait.NEEDS_TRIAL_CONTROLS))) {
            return new Fit.Failure("empty trial arm");
        }
        Fit fit = fitter.fit(seen, random.split(streamKey));
        return fit instanceof Fit.Success success && !keepsPromises(success) ? new Fit.Failure("not finite") : fit;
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
        boolean finiteEstimate = estimate == null
                || Double.isFinite(estimate.value() + estimate.standardError() + estimate.lower() + estimate.upper());
        return finiteEstimate && (test == null || Double.isFinite(test.statistic() + test.pValue()));
    }
}
