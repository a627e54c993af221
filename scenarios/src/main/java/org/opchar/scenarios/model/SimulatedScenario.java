package org.opchar.scenarios.model;

import java.awt.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.design.Enrolment;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;
import org.opchar.scenarios.expression.RandomDraws;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Limits;

/**
 * A scenario whose trial is drawn from formulas.
 *
 * @param shown the covariates that methods see, in the order in which they are drawn
 * @param truth overrides the derived truth; it may use the trial's per-study values
 */
public record SimulatedScenario(
        OutcomeKind kind,
        List<Covariate> shown,
        Population population,
        Optional<PatientPool.Rule> pool,
        Allocation allocation,
        TrialTiming timing,
        Entry entry,
        List<External> externals,
        @Nullable Formula truth,
        @Nullable ControlFormulas controlModel)
        implements ScenarioModel {

    /** One entry of the list of external studies. */
    public sealed interface External {
        Copies copies();
    }

    /** A study that is drawn anew in every replicate. */
    public record Redrawn(Copies copies, Formula size, Population population) implements External {}

    /** A study that is the same in every replicate; {@code patients} maps parameter values to it. */
    public record Fixed(Copies copies, Function<Map<String, Double>, Cohort> patients) implements External {}

    @Override
    public TrialModel bind(Map<String, Double> parameters, Allocation.Arms arms, Truths truths) {
        List<Source> sources = new ArrayList<>();
        List<Cohort> given = new ArrayList<>();
        Set<String> taken = new HashSet<>(Set.of(Patients.TRIAL));
        long patients = arms.size();
        int drawn = population.covariates().size();
        Copies.requireRoom(patients, drawn, allocation.size().place());
        for (External external : externals) {
            for (String name : external.copies().claim(parameters, taken)) {
                if (external instanceof Redrawn redrawn) {
                    int size = redrawn.size().count(parameters, 0, Limits.PATIENTS_PER_STUDY);
                    if (size > 0) {
                        sources.add(source(name, size, redrawn.population().bind(parameters)));
                    }
                    patients += size;
                } else {
                    Cohort cohort = ((Fixed) external).patients().apply(parameters);
                    Cohort named = cohort.name().equals(name) ? cohort : cohort.named(name);
                    if (named.size() > 0) {
                        given.add(named);
                        sources.add((stream, recruit) -> named);
                    }
                    patients += named.size();
                }
                Copies.requireRoom(patients, drawn, external.copies().place());
            }
        }
        Population trial = population.bind(parameters);
        TrialTiming.Bound clock = timing.bind(parameters, population.known(parameters));
        Population averaged = trial.after(entry.ofAnyPatient(arms.size(), clock.accrual()));
        Truths.Truth effect = truth == null || !truths.heedsStated()
                ? (pool.isPresent() ? Truths.skipped() : truths).derive(averaged, kind)
                : Truths.stated(truth.bind(population.known(parameters)));
        var shape = new TrialModel.Shape(
                new Layout(kind, shown, arms.single(), controlModel != null, allocation.strata()),
                given,
                given.size(),
                sources.size() - given.size());
        return new Model(
                shape,
                arms,
                clock,
                entry,
                pool.map(rule -> rule.bind(parameters)),
                trial,
                effect,
                pool.isPresent() ? SurvivalTruths.UNKNOWN : truths.survival(averaged, shown, arms.share()),
                controlModel == null ? null : controlModel.bind(population.known(parameters)),
                sources);
    }

    /** Gives a study's patients their covariates. */
    interface Recruiter {
        Frame patients(Population population, int size, Frame lets, RandomDraws draws);
    }

    private interface Source {
        Cohort draw(RandomStream replicate, Recruiter recruiter);
    }

    private Source source(String name, int size, Population bound) {
        long key = RandomStream.key(name);
        return (stream, recruiter) -> {
            RandomDraws draws = new RandomDraws(stream.split(key));
            Frame lets = bound.drawLets(stream, draws);
            return bound.recording()
                    .admit(
                            size,
                            count -> recruiter.patients(bound, count, lets, draws),
                            frame -> bound.drawOutcomes(name, new boolean[frame.rows()], shown, frame));
        };
    }

    private record Model(
            Shape shape,
            Allocation.Arms arms,
            TrialTiming.Bound timing,
            Entry entry,
            Optional<PatientPool.Size> pool,
            Population trial,
            Truths.Truth truth,
            SurvivalTruths survivalTruths,
            @Nullable ControlFormulas controlModel,
            List<Source> externals)
            implements TrialModel {
        private static final long TRIAL_KEY = RandomStream.key(Patients.TRIAL);

        @Override
        public Rates rates() {
            refuseIf(shape.layout().kind() != OutcomeKind.BINARY, "its outcome is not binary");
            refuseIf(!trial.covariates().isEmpty(), "it has covariates");
            refuseIf(shape.redrawn() > 0, "it redraws external studies; give each its responders, or a patient file");
            refuseIf(!trial.lets().isEmpty(), "it draws a value for each replicate");
            refuseIf(arms.randomization() == Allocation.Randomization.COIN, "a coin decides the sizes of its arms");
            refuseIf(
                    arms.randomization() == Allocation.Randomization.BLOCKS,
                    "random blocks assign its arms; without a trend in time, fixed gives the same results for whole blocks");
            refuseIf(!entry.used().isEmpty(), "its formulas use the time or order of entry");
            refuseIf(!timing.isInstant(), "it has a delay or a dropout");
            return new Rates(rate(1), rate(0));
        }

        private double rate(double arm) {
            Formula mean = EffectIntegral.Integrand.expected(trial.outcome(), arm);
            refuseIf(
                    !mean.expression().draws().isEmpty(),
                    "its chance of a response is not a formula; write the outcome as bernoulli(...)");
            // A simulation allows for rounding error beyond 0 and 1 too.
            return Math.max(0, Math.min(1, mean.evaluate(Frame.withoutDraws())[0]));
        }

        private static void refuseIf(boolean holds, String reason) {
            if (holds) {
                throw new InputException(reason);
            }
        }

        @Override
        public Replicate draw(RandomStream stream, Enrolment enrolment) {
            RandomStream own = stream.split(TRIAL_KEY);
            RandomDraws draws = new RandomDraws(own);
            Frame lets = trial.drawLets(stream, draws);
            Recruiter recruiter = pool.isPresent()
                    ? new PatientPool(pool.get(), trial, lets, stream.split("the pool"))
                    : Population::drawCovariates;
            List<String> strata = shape.layout().strata();
            List<Cohort> studies = new ArrayList<>(externals.size() + 1);
            Frame patients = recruiter.patients(
                    trial, arms.size(), entry.columns(lets, arms.size(), timing.accrual(), enrolment, own), draws);
            double[][] stratifiers = new double[strata.size()][];
            Arrays.setAll(stratifiers, j -> patients.get(strata.get(j)));
            Layout layout = shape.layout();
            studies.add(trial.drawOutcomes(
                    Patients.TRIAL,
                    arms.amend(arms.assign(own, stratifiers), enrolment, own),
                    layout.covariates(),
                    patients));
            for (Source external : externals) {
                studies.add(external.draw(stream, recruiter));
            }
            Dataset data = Dataset.of(layout.kind(), layout.covariates(), studies);
            return new Replicate(
                    controlModel == null ? data : data.withControlModel(controlModel.evaluate(patients)),
                    truth.given(lets, own),
                    timing.dates(arms.size(), () -> patients, enrolment, own));
        }
    }
}
