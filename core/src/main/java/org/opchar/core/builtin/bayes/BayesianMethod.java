package org.opchar.core.builtin.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.opchar.core.cautions.FixedScales;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Caution;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Sample;
import org.opchar.core.text.Numbers;

/** A method whose controls have a {@link Borrowing} prior. The experimental arm borrows nothing, and covariates play no part. */
abstract class BayesianMethod<O extends Record & BayesianOptions> implements Method<O> {
    private static final List<String> COMMON =
            List.of("prob_benefit", "control_mean", "ess_elir", "ess_moment", "external_weight");

    private final String id;
    private final String summary;
    private final String source;
    private final List<String> mark;

    /** {@code mark} names the posterior mean of the mixture's marks, if it has any. */
    BayesianMethod(String id, String summary, String source, String... mark) {
        this.id = id;
        this.summary = summary;
        this.source = source;
        this.mark = List.of(mark);
    }

    abstract Borrowing borrowing(O options);

    /** Why its own options do not suit such data, if they do not. */
    Optional<String> ownRefusal(O options, Layout layout) {
        return Optional.empty();
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public Traits traits() {
        return ofOutcomes().with(Traits.Trait.BORROWS);
    }

    static Traits ofOutcomes() {
        return Traits.of(
                        OutcomeKind.BINARY,
                        Traits.Trait.ESTIMATES,
                        Traits.Trait.TESTS_ONE_SIDED,
                        Traits.Trait.TESTS_TWO_SIDED,
                        Traits.Trait.TESTS_MARGIN)
                .taking(OutcomeKind.CONTINUOUS);
    }

    @Override
    public Optional<List<String>> covariates(O options) {
        return Optional.of(List.of());
    }

    @Override
    public List<String> quantities(O options) {
        return Stream.concat(COMMON.stream(), mark.stream()).toList();
    }

    @Override
    public String meaning(String quantity) {
        return switch (quantity) {
            case "prob_benefit" -> "the posterior chance of a benefit";
            case "control_mean" -> "the posterior mean of the controls' rate or mean";
            case "ess_elir" ->
                "the patients that the prior is worth by its expected local information ratio, where that is defined";
            case "ess_moment" -> "the patients that the prior is worth by its mean and variance";
            case "external_weight" -> "the share of the controls' posterior precision that borrowing adds";
            case "a0_mean" -> "the posterior mean of the power a0";
            case "posterior_vague_weight" -> "the posterior weight of the prior's vague part";
            default -> "";
        };
    }

    @Override
    public Optional<String> refusal(O options, Question question, Layout layout) {
        if (options.outcomeSd().isPresent() && layout.kind() == OutcomeKind.BINARY) {
            return Optional.of("has an outcome_sd, but the outcome is binary");
        }
        if (options.delta() > 0 && (question.sides() == 2 || question.margin() > 0)) {
            return Optional.of("has a delta, which needs a one-sided test without a margin");
        }
        return statedPriors(options).entrySet().stream()
                .flatMap(entry ->
                        entry.getValue().flatMap(prior -> prior.refusal(entry.getKey(), layout.kind())).stream())
                .findFirst()
                .or(() -> ownRefusal(options, layout));
    }

    @Override
    public Fitter prepare(O options, Question question) {
        return new BayesianFitter(borrowing(options), options, question, !mark.isEmpty(), readsExternal(options));
    }

    @Override
    public double nullEffect(O options, Question question) {
        return question.direction().benefit(options.delta());
    }

    /** False if these options give the external patients no weight at all. */
    boolean readsExternal(O options) {
        return traits(options).has(Traits.Trait.BORROWS);
    }

    /** A stated prior for a mean, and a stated SD, are in the outcome's units. */
    @Override
    public List<Caution> cautions(O options, Dataset data) {
        if (data.outcomeKind() != OutcomeKind.CONTINUOUS) {
            return List.of();
        }
        List<Caution> cautions = new ArrayList<>();
        options.outcomeSd()
                .ifPresent(sd -> cautions.addAll(FixedScales.ofOutcome(
                        data, sd, "outcome_sd", Numbers.format(sd), "state it in the outcome's units, or remove it")));
        options.betweenStudies().forEach((option, sd) -> cautions.addAll(FixedScales.betweenStudies(data, sd, option)));
        double sd = FixedScales.outcomeSd(data);
        double mean = Sample.of(PatientRows.of(data).outcomes()).mean();
        statedPriors(options)
                .forEach((name, stated) -> stated.filter(prior -> prior.rulesOut(mean, sd))
                        .ifPresent(prior -> cautions.add(new Caution(
                                name,
                                "its " + name + " all but rules out outcomes like these, whose mean is "
                                        + Numbers.significant(mean, 3) + " and SD " + Numbers.significant(sd, 2)
                                        + "; state it in the outcome's units"))));
        return cautions;
    }

    private static Map<String, Optional<PriorSpec>> statedPriors(BayesianOptions options) {
        Map<String, Optional<PriorSpec>> priors = new TreeMap<>(options.controlPriors());
        priors.put("treated_prior", options.treatedPrior());
        priors.put("initial_prior", options.initialPrior());
        return priors;
    }
}
