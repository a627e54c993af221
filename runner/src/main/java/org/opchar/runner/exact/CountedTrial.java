package org.opchar.runner.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.design.Course;
import org.opchar.core.design.Enrolment;
import org.opchar.core.design.Look;
import org.opchar.core.design.PatientDates;
import org.opchar.core.design.Timeline;
import org.opchar.core.design.Trial;
import org.opchar.core.design.Trigger;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.random.RandomStream;
import org.opchar.core.script.ScriptException;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Term;
import org.opchar.runner.RowOutcome;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.plan.Cell;

/** A cell's trial, where two binomial counts are all that varies. It makes the data set of any counts. */
final class CountedTrial {
    private static final long MOST_OUTCOMES = 2_000_000;
    private static final double SAME = 1e-6;

    private static final Dataset.Derivation<Dataset> REVERSED = data -> {
        int size = data.trial().size();
        return with(
                data,
                data.trial()
                        .select(IntStream.range(0, size).map(i -> size - 1 - i).toArray()));
    };

    final TrialModel.Replicate pilot;
    final TrialModel.Rates rates;
    private final Cell cell;
    private final TrialModel model;

    /** That of a row. Refuses a model or a design that does not qualify. */
    static CountedTrial of(Cell cell, Analysis row) {
        CountedTrial trial = new CountedTrial(cell, cell.modelOf(row));
        if (cell.designOf(row).stream()
                .flatMap(own -> own.protocol().looks().stream())
                .anyMatch(look -> look.kind() == Trigger.Kind.TIME)) {
            throw trial.refusal("the design " + row.row().design() + " has a look by time");
        }
        return trial;
    }

    private CountedTrial(Cell cell, TrialModel model) {
        this.cell = cell;
        this.model = model;
        pilot = model.draw(RandomStream.of(0));
        try {
            rates = model.rates();
        } catch (InputException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
        Cohort trial = pilot.data().trial();
        if ((long) Responders.of(trial.experimental().patients(), rates.treated())
                                .size()
                        * Responders.of(trial.control().patients(), rates.control())
                                .size()
                > MOST_OUTCOMES) {
            throw refusal("its trial has over " + Names.count(MOST_OUTCOMES, "likely outcome"));
        }
    }

    /** The treated come first, and in each arm the responders. */
    Dataset data(int treated, int controls, int treatedResponders, int controlResponders) {
        boolean[] arms = new boolean[treated + controls];
        double[] outcomes = new double[arms.length];
        for (int i = 0; i < arms.length; i++) {
            arms[i] = i < treated;
            outcomes[i] = (arms[i] ? i < treatedResponders : i - treated < controlResponders) ? 1 : 0;
        }
        return with(pilot.data(), Cohort.of(pilot.data().trial().name(), arms, outcomes, new double[0][]));
    }

    /** Without covariates, all patients have the same control model, so any of its rows serve. */
    private static Dataset with(Dataset data, Cohort trial) {
        List<Cohort> studies = new ArrayList<>(data.studies());
        studies.set(0, trial);
        return Dataset.of(OutcomeKind.BINARY, List.of(), studies)
                .withControlModel(data.controlModel().orElse(null));
    }

    /** It tells the sizes of the arms at each look, which no outcome changes. */
    Trial timeline() {
        Function<Enrolment, Timeline> draw = enrolment ->
                new Timeline(model.draw(RandomStream.of(0), enrolment).data(), PatientDates.NONE);
        return new Trial(draw.apply(Enrolment.planned(0)), draw, 0);
    }

    Look seen(Look planned, Dataset data) {
        return planned.seeing(data, (analysis, patients, whole) -> fit(analysis, patients));
    }

    /** A single course cannot tell what overruling its futility stop would have led to. */
    RowOutcome outcome(Course course) {
        return new RowOutcome(course.fit(), course.rejects(), pilot.truth(), course, course.rejects(), null);
    }

    /** A method must give the same from other random numbers, with the patients in another order. */
    Fit fit(Analysis analysis, Dataset data) {
        return fit(analysis, data, true);
    }

    /** A search checks that on only some outcomes, as its answer is then summed in full. */
    Fit fit(Analysis analysis, Dataset data, boolean checked) {
        try {
            return checked ? fitTwice(analysis, data) : analysis.run(data, RandomStream.of(1));
        } catch (ScriptException e) {
            Cohort trial = data.trial();
            throw e.at(analysis.label() + " on " + cell.describe() + ", with "
                    + Names.count((long) trial.experimental().sum(), "treated responder") + " and "
                    + Names.count((long) trial.control().sum(), "control responder"));
        }
    }

    private Fit fitTwice(Analysis analysis, Dataset data) {
        Fit fit = analysis.run(data, RandomStream.of(1));
        if (!agree(analysis, fit, analysis.run(data.derive(REVERSED), RandomStream.of(2)))) {
            throw refusal("the result of " + analysis.row().method()
                    + " depends on random numbers or on the order of the patients; leave it out with " + Term.METHODS);
        }
        return fit;
    }

    private static boolean agree(Analysis analysis, Fit one, Fit other) {
        Map<String, Double> first = new Explanation(analysis, one, Details.NONE).quantities();
        Map<String, Double> second = new Explanation(analysis, other, Details.NONE).quantities();
        return first.keySet().equals(second.keySet())
                && first.entrySet().stream().allMatch(entry -> {
                    double value = entry.getValue();
                    double again = second.getOrDefault(entry.getKey(), Double.NaN);
                    return value == again || Math.abs(value - again) <= SAME * (1 + Math.abs(value));
                });
    }

    InputException refusal(String reason) {
        return new InputException(cell.describe() + " does not qualify, as " + reason).at(Term.EXACT);
    }
}
