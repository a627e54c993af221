package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.cautions.FixedScales;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Caution;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Options;
import org.opchar.core.method.Wald;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;
import org.opchar.core.text.Names;

/**
 * All that decides a chain but its data, its start and its random numbers. A hyperparameter that is given is held fixed.
 *
 * @param k the most clusters
 * @param iterations with the burn-in
 */
record Sampling(
        int k,
        int iterations,
        int burnin,
        int thin,
        List<String> categorical,
        boolean standardize,
        boolean outcomeModel,
        Optional<Double> alpha1,
        Optional<Double> alpha2,
        Optional<Double> mu0,
        Optional<Double> b0) {
    static final String SOURCE =
            "Chandra, Sarkar, de Groot, Yuan and Müller, Bayesian nonparametric common atoms regression for generating synthetic controls in clinical trials";
    static final String K = "the most clusters";
    static final String ITERATIONS = "of the sampler, with the burn-in";
    static final String BURNIN = "iterations to discard";
    static final String THIN = "keeps every iteration this far apart";
    static final String STANDARDIZE = "scales continuous covariates to an SD of 0.5, and a continuous outcome to 1";
    static final String CHAINS = "in analyze: how many chains to compare, from different starts; 1 for no check";
    static final String FIXED = "holds this hyperparameter fixed; auto gives it a prior";

    private static final int MOST_DRAWS = 1_000_000;
    private static final int FEWEST_DRAWS = 20;

    /** The first chain's draws, which every method with these settings shares. */
    record Key(Sampling sampling, RandomStream random) implements Dataset.Derivation<AtomPosterior> {
        @Override
        public AtomPosterior from(Dataset data) {
            AtomData patients = new AtomData(data, sampling);
            return new AtomPosterior(patients, sampling, data.derive(new Start(sampling, random)), random);
        }

        @Override
        public boolean isBlind() {
            return !sampling.outcomeModel;
        }
    }

    /** The first chain's labels at its start. */
    private record Start(Sampling sampling, RandomStream random) implements Dataset.Blind<int[]> {
        @Override
        public int[] from(Dataset data) {
            return Starts.usual(new AtomData(data, sampling), sampling.k, new Variates(random.split("start")));
        }
    }

    /** The draws of a further chain, numbered from 2, which starts elsewhere. */
    record Check(Sampling sampling, RandomStream random, int chain) implements Dataset.Derivation<AtomPosterior> {
        @Override
        public AtomPosterior from(Dataset data) {
            AtomData patients = new AtomData(data, sampling);
            RandomStream own = random.split(chain);
            return new AtomPosterior(
                    patients,
                    sampling,
                    Starts.dispersed(patients, sampling.k, chain, new Variates(own.split("start"))),
                    own);
        }
    }

    /** One for each chain, unless the data cannot be sampled. */
    List<Runnable> chains(Dataset data, RandomStream random, int chains) {
        return failure(data).isPresent()
                ? List.of()
                : IntStream.rangeClosed(1, chains)
                        .<Runnable>mapToObj(chain ->
                                () -> data.derive(chain == 1 ? new Key(this, random) : new Check(this, random, chain)))
                        .toList();
    }

    static void requireCounts(int k, int iterations, int burnin, int thin, int chains) {
        Options.require(k >= 1 && k <= 100, "k", "from 1 to 100", k);
        Options.require(iterations >= 1, "iterations", "1 or more", iterations);
        Options.require(burnin >= 0, "burnin", "0 or more", burnin);
        Options.require(thin >= 1, "thin", "1 or more", thin);
        Options.require(chains >= 1 && chains <= 100, "chains", "from 1 to 100", chains);
    }

    static void requireModerate(Optional<Double> fixed, String name) {
        fixed.ifPresent(value -> Options.require(value >= 1e-9 && value <= 1e12, name, "from 1e-9 to 1e12", value));
    }

    int draws() {
        return Math.max(0, (iterations - burnin) / thin);
    }

    /** Why these data cannot be sampled, if they cannot. */
    Optional<Fit> failure(Dataset data) {
        PatientRows rows = PatientRows.of(data);
        if (rows.inArm(0).length == 0) {
            return Optional.of(new Fit.Failure("no control patients"));
        }
        if (outcomeModel && !(Sample.of(rows.outcomes()).variance() > 0)) {
            return Optional.of(Wald.NO_VARIATION);
        }
        if (!outcomeModel || data.outcomeKind() != OutcomeKind.TIME_TO_EVENT) {
            return Optional.empty();
        }
        if (Arrays.stream(rows.outcomes()).anyMatch(time -> time == 0)) {
            return Optional.of(new Fit.Failure("a time is 0, which has no logarithm"));
        }
        return Vectors.largestMagnitude(rows.events()) == 0
                ? Optional.of(new Fit.Failure("no events"))
                : Optional.empty();
    }

    /** The priors are made for standardized values. */
    List<Caution> cautions(Dataset data) {
        if (standardize) {
            return List.of();
        }

        String advice = "set standardize to true";
        List<String> numeric = data.layout().covariateNames().stream()
                .filter(name -> !categorical.contains(name))
                .toList();
        return Stream.concat(
                        outcomeModel
                                ? FixedScales.ofOutcome(data, 1, "standardize", "false", advice).stream()
                                : Stream.empty(),
                        FixedScales.ofCovariates(data, numeric, AtomData.COVARIATE_SD, "standardize", "false", advice)
                                .stream())
                .toList();
    }

    /** Options are set one at a time, so how they fit together is judged only here. */
    Optional<String> refusal(Layout layout) {
        if (draws() < FEWEST_DRAWS || draws() > MOST_DRAWS) {
            return Optional.of(
                    "would keep " + Names.count(draws(), "draw") + " of " + Names.count(iterations, "iteration")
                            + ", with burnin " + burnin + " and thin " + thin + "; it needs from 20 to a million");
        }
        if (outcomeModel && layout.kind() == OutcomeKind.BINARY) {
            return Optional.of("cannot model a binary outcome; set outcome_model to false");
        }
        return layout.covariates().isEmpty()
                ? Optional.of("has no covariates to cluster by")
                : Analysis.unknownAmong(categorical, layout);
    }
}
