package org.opchar.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Term;
import org.opchar.engine.SizeStudy;

/**
 * Finds the value of a parameter that gives each method its power, with the results that {@code opchar size} gives.
 *
 * <pre>{@code
 * ResultTable sizes = Sizer.of(Simulator.of("trial.yaml"), "n").withPower(0.9).run();
 * double patients = sizes.rows().get(0).number("size");
 * }</pre>
 */
public final class Sizer {
    private final Simulator simulator;
    private final String parameter;
    private final Map<Term, Double> numbers;

    private Sizer(Simulator simulator, String parameter, Map<Term, Double> numbers) {
        this.simulator = simulator;
        this.parameter = parameter;
        this.numbers = numbers;
    }

    /** Varies this parameter of the simulator's study, such as the trial's size or the effect. */
    public static Sizer of(Simulator simulator, String parameter) {
        return new Sizer(simulator, parameter, Map.of());
    }

    /** In place of the study's {@code target_power}. */
    public Sizer withPower(double power) {
        return with(Term.POWER, power);
    }

    /** The lowest value to consider. */
    public Sizer withFrom(double lowest) {
        return with(Term.FROM, lowest);
    }

    /** The highest value to consider. */
    public Sizer withTo(double highest) {
        return with(Term.TO, highest);
    }

    /** Considers only values this far apart, from the lowest or else from 0. */
    public Sizer withStep(double step) {
        return with(Term.STEP, step);
    }

    /** Rules out a method whose type I error exceeds this in any setting. */
    public Sizer withMaxType1(double limit) {
        return with(Term.MAX_TYPE1, limit);
    }

    /** Adds each trial's duration to the results. */
    public Sizer withAccrual(double patientsAMonth) {
        return with(Term.ACCRUAL, patientsAMonth);
    }

    /** From the last enrolment to the analysis, for that duration. */
    public Sizer withFollowUp(double months) {
        return with(Term.FOLLOW_UP, months);
    }

    /**
     * Searches in memory, and gives the rows of {@code sizes.csv}.
     *
     * @throws IllegalArgumentException if the study or a setting is invalid
     */
    public ResultTable run() throws InterruptedException {
        return ResultTable.inMemory(request(null));
    }

    /** The same, into a run folder with its report, as {@link Simulator#runInto} does. */
    public ResultTable runInto(Path folder) throws IOException, InterruptedException {
        return ResultTable.of(request(requireNonNull(folder)));
    }

    private SizeStudy request(@Nullable Path folder) {
        return new SizeStudy(simulator.input(), simulator.settings(folder), parameter, numbers);
    }

    private Sizer with(Term term, double value) {
        Map<Term, Double> more = new HashMap<>(numbers);
        more.put(term, value);
        return new Sizer(simulator, parameter, more);
    }
}
