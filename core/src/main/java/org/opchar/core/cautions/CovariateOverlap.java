package org.opchar.core.cautions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.regression.PatientLogistic;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.text.Names;

/**
 * Warns of trial patients who have no like among the external ones: a category that those lack, a value beyond their range, or
 * failing that a propensity score above all of theirs.
 *
 * <p>A share s of the trial counts if it is all of it, or if it is at least a quarter and m external patients from the trial's
 * population would all miss it with a chance (1 - s)^m below 0.001.
 */
public record CovariateOverlap() implements Dataset.Derivation<List<String>> {
    private static final double NOTABLE_SHARE = 0.25;
    private static final double CHANCE = 0.001;

    /** A fitted score parts two groups more than they are, so it has to part nearly all. */
    private static final double NOTABLE_SHARE_BY_SCORE = 0.9;

    /** So few external patients can miss a whole trial by chance, and lend little. */
    private static final int FEWEST = 5;

    private static final String ADVICE =
            ". No adjustment can make up for that, so whatever is borrowed is extrapolated."
                    + " Check the coding and units, keep to patients whom both groups have, or use the trial alone";

    /** The trial's patients who have a covariate, those of them without a like, and the external patients who have it. */
    private record Gap(int trial, int alone, int external, String where) {
        boolean isTotal() {
            return external >= FEWEST && trial > 0 && alone == trial;
        }

        boolean reaches(double share) {
            return isTotal()
                    || (alone >= share * trial
                            && alone < trial
                            && external * PortableMath.log(1 - (double) alone / trial) < PortableMath.log(CHANCE));
        }

        String words(String group, String covariate) {
            return "the trial and " + group + " do not overlap on " + covariate + ": "
                    + (alone == trial ? "all " : String.format(Locale.ROOT, "%,d of ", alone))
                    + Names.count(trial, "trial patient") + " " + where + ADVICE;
        }
    }

    @Override
    public List<String> from(Dataset data) {
        if (data.externals().isEmpty()) {
            return List.of();
        }
        List<String> warnings = new ArrayList<>();
        for (int j = 0; j < data.covariates().size(); j++) {
            String name = data.covariates().get(j).name();
            Gap all = gap(data, j, data.externals());
            if (all.reaches(NOTABLE_SHARE)) {
                warnings.add(all.words("the external patients", name));
                continue;
            }
            for (Cohort study : data.externals()) {
                Gap own = gap(data, j, List.of(study));
                if (own.isTotal()) {
                    warnings.add(own.words("the study " + study.name(), name));
                }
            }
        }
        return warnings.isEmpty() ? byScore(data.completeCases()) : List.copyOf(warnings);
    }

    /** The covariates on which no trial patient has a like among the external ones. */
    public static List<String> disjoint(Dataset data) {
        return IntStream.range(0, data.covariates().size())
                .filter(j -> gap(data, j, data.externals()).isTotal())
                .mapToObj(j -> data.covariates().get(j).name())
                .toList();
    }

    private static Gap gap(Dataset data, int covariate, List<Cohort> externals) {
        double[] own = known(List.of(data.trial()), covariate);
        double[] others = known(externals, covariate);
        List<String> levels = data.covariates().get(covariate).levels();
        if (levels.isEmpty()) {
            return beyond(own, others, "lie outside the external range");
        }
        boolean[] offered = new boolean[levels.size()];
        Arrays.stream(others).forEach(level -> offered[(int) level] = true);
        double[] alone =
                Arrays.stream(own).filter(level -> !offered[(int) level]).toArray();
        List<String> lacking = Arrays.stream(alone)
                .distinct()
                .sorted()
                .mapToObj(level -> levels.get((int) level))
                .toList();
        return new Gap(
                own.length,
                alone.length,
                others.length,
                "have a value that no external patient has (" + Names.list(lacking) + ")");
    }

    private static Gap beyond(double[] own, double[] others, String where) {
        DoubleSummaryStatistics range = Arrays.stream(others).summaryStatistics();
        long alone = Arrays.stream(own)
                .filter(value -> value < range.getMin() || value > range.getMax())
                .count();
        return new Gap(own.length, (int) alone, others.length, where);
    }

    private static List<String> byScore(Dataset data) {
        PatientRows rows = PatientRows.of(data);
        int trial = rows.trialSize();
        if (data.covariates().size() < 2 || trial == 0 || trial == rows.size()) {
            return List.of();
        }
        double[] inTrial = new double[rows.size()];
        Arrays.fill(inTrial, 0, trial, 1);
        double[] scores = new PatientLogistic(rows.matrix(Optional.empty()), inTrial).logOdds();
        Gap gap = beyond(
                Arrays.copyOf(scores, trial),
                Arrays.copyOfRange(scores, trial, scores.length),
                "have a propensity score beyond every external patient's");
        return gap.reaches(NOTABLE_SHARE_BY_SCORE)
                ? List.of(gap.words(
                        "the external patients", Names.list(data.layout().covariateNames()) + " taken together"))
                : List.of();
    }

    private static double[] known(List<Cohort> studies, int covariate) {
        return studies.stream()
                .flatMapToDouble(
                        study -> IntStream.range(0, study.size()).mapToDouble(i -> study.covariate(covariate, i)))
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }
}
