package org.opchar.scenarios.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;
import org.opchar.scenarios.expression.RandomDraws;
import org.opchar.scenarios.source.Limits;

/**
 * How one study's patients arise. Each list is in the order of evaluation.
 *
 * @param lets the values that hold for the whole study
 * @param shared the names of those that all studies of a replicate have in common
 * @param weight a patient's relative chance of being taken from the scenario's pool
 */
public record Population(
        List<Variable> lets,
        Set<String> shared,
        List<Variable> covariates,
        Optional<Formula> weight,
        Formula outcome,
        Recording recording) {
    public static final String ARM = "arm";

    /** A named formula. */
    public record Variable(String name, Formula formula) {}

    /** Puts in the parameters and every per-study value that is not random. */
    Population bind(Map<String, Double> parameters) {
        Map<String, Double> known = known(parameters);
        return new Population(
                bind(lets.stream().filter(let -> !known.containsKey(let.name())).toList(), known),
                shared,
                bind(covariates, known),
                weight.map(formula -> formula.bind(known)),
                outcome.bind(known),
                recording.bind(known));
    }

    /** The same with more covariates, drawn before its own. */
    Population after(List<Variable> first) {
        return new Population(
                lets, shared, Stream.concat(first.stream(), covariates.stream()).toList(), weight, outcome, recording);
    }

    /** The parameters, and the per-study values that follow from them without a draw. */
    Map<String, Double> known(Map<String, Double> parameters) {
        Map<String, Double> known = new HashMap<>(parameters);
        lets.forEach(let -> known.remove(let.name()));
        for (Variable let : lets) {
            if (let.formula().expression().bind(known) instanceof Expression.Constant constant) {
                known.put(let.name(), constant.value());
            }
        }
        return known;
    }

    /** The shared values come from the replicate's own stream, and the others from the study's. */
    Frame drawLets(RandomStream replicate, Frame.Draws draws) {
        Frame common = Frame.single(shared.isEmpty() ? draws : new RandomDraws(replicate.split("shared values")));
        for (Variable let : lets) {
            if (shared.contains(let.name())) {
                common.put(let.name(), let.formula().evaluate(common));
            }
        }
        Frame frame = shared.isEmpty() ? common : common.expanded(1, draws);
        for (Variable let : lets) {
            if (!shared.contains(let.name())) {
                frame.put(let.name(), let.formula().evaluate(frame));
            }
        }
        return frame;
    }

    Frame drawCovariates(int patients, Frame lets, Frame.Draws draws) {
        Frame frame = lets.expanded(patients, draws);
        for (Variable covariate : covariates) {
            frame.put(covariate.name(), covariate.formula().evaluate(frame));
        }
        return frame;
    }

    /** Draws the outcomes of the patients in the frame, and keeps the {@code shown} covariates. */
    Cohort drawOutcomes(String name, boolean[] treated, List<Covariate> shown, Frame frame) {
        double[][] columns = new double[shown.size()][];
        for (int j = 0; j < columns.length; j++) {
            double[] column = frame.get(shown.get(j).name());
            columns[j] = shown.get(j).isCategorical() ? zeroBased(column) : column;
        }
        double[] arm = new double[treated.length];
        for (int i = 0; i < arm.length; i++) {
            arm[i] = treated[i] ? 1 : 0;
        }
        frame.put(ARM, arm);
        double[] outcomes = outcome.evaluate(frame);
        if (Vectors.largestMagnitude(outcomes) > Limits.LARGEST_OUTCOME) {
            throw outcome.error("an outcome is beyond " + Numbers.format(Limits.LARGEST_OUTCOME) + " in size");
        }
        recording.mask(shown, columns, frame);
        return recording.censor(Cohort.of(name, treated, outcomes, columns), outcome, frame);
    }

    private static double[] zeroBased(double[] categories) {
        double[] indexes = new double[categories.length];
        for (int i = 0; i < indexes.length; i++) {
            indexes[i] = categories[i] - 1;
        }
        return indexes;
    }

    private static List<Variable> bind(List<Variable> variables, Map<String, Double> known) {
        return variables.stream()
                .map(v -> new Variable(v.name(), v.formula().bind(known)))
                .toList();
    }
}
