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
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Names;

/**
 * Warns of trial patients who have no like among the external ones: a category that those lack, values beyond their range or
 * inside a gap of it, or failing that a propensity score beyond all of theirs.
 *
 * <p>They count if they are at least a quarter of the trial, and one population would give so many with a chance below 0.001. With
 * n trial and m external patients from one population, the number in a of the m + 1 gaps that the external values leave is
 * beta-binomial(n, a, m + 1 - a): David and Nagaraja (2003), Order Statistics, section 7.2. The two ends are two gaps; the
 * fullest inner gap is one, chosen among m; and L categories that are lacking count as L + 1.
 */
public record CovariateOverlap() implements Dataset.Derivation<List<String>> {
    private static final double NOTABLE_SHARE = 0.25;
    private static final double CHANCE = 0.001;

    /** A fitted score parts two groups more than they are, so it has to part nearly all. */
    private static final double NOTABLE_SHARE_BY_SCORE = 0.9;

    /** A whole trial without a like is worth a warning on less evidence. */
    private static final double CHANCE_OF_ALL = 0.01;

    private static final String ADVICE =
            ". No adjustment can make up for that, so whatever is borrowed is extrapolated."
                    + " Check the coding and units, keep to patients whom both groups have, or use the trial alone";

    /**
     * The trial's patients who have a covariate, those of them without a like, and the external patients who have it.
     *
     * @param gaps that those without a like lie in
     * @param choices the number of such places that were looked at
     */
    private record Gap(int trial, int alone, int external, int gaps, int choices, String where) {
        boolean isTotal() {
            return alone == trial && reaches(1);
        }

        boolean reaches(double share) {
            return alone > 0
                    && alone >= share * trial
                    && external >= 2
                    && choices * chance() < (alone == trial ? CHANCE_OF_ALL : CHANCE);
        }

        /** The upper tail, from the ratios of neighbouring terms. */
        private double chance() {
            double others = Math.max(1, external + 1 - gaps);
            double[] logs = new double[trial + 1];
            for (int k = 0; k < trial; k++) {
                logs[k + 1] =
                        logs[k] + PortableMath.log((trial - k) / (k + 1.0) * (k + gaps) / (trial - k - 1 + others));
            }
            return Vectors.sum(Vectors.sharesFromLogs(logs), alone, logs.length);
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
            Gap outside = beyond(own, others, "lie outside the external range");
            return outside.reaches(NOTABLE_SHARE) ? outside : between(own, others);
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
                lacking.size() + 1,
                1,
                "have a value that no external patient has (" + Names.list(lacking) + ")");
    }

    private static Gap beyond(double[] own, double[] others, String where) {
        DoubleSummaryStatistics range = Arrays.stream(others).summaryStatistics();
        long alone = Arrays.stream(own)
                .filter(value -> value < range.getMin() || value > range.getMax())
                .count();
        return new Gap(own.length, (int) alone, others.length, 2, 1, where);
    }

    /** As when sites are coded by numbers, and the trial's lies between two others. */
    private static Gap between(double[] own, double[] others) {
        double[] sorted = Arrays.stream(others).sorted().toArray();
        int[] counts = new int[sorted.length + 1];
        Arrays.stream(own)
                .mapToInt(value -> Arrays.binarySearch(sorted, value))
                .filter(place -> place < 0)
                .forEach(place -> counts[-place - 1]++);
        int fullest = Arrays.stream(counts)
                .skip(1)
                .limit(Math.max(0, sorted.length - 1))
                .max()
                .orElse(0);
        return new Gap(
                own.length,
                fullest,
                others.length,
                1,
                others.length,
                "lie in a stretch where no external patient does");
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
