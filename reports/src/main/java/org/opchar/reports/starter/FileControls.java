package org.opchar.reports.starter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;

/**
 * A file's control patients, with the covariates that a starting study can use.
 *
 * @param all the patients of every study together
 * @param remarks why each other covariate is left out
 */
record FileControls(Patients file, List<Covariate> covariates, Cohort all, List<String> remarks) {
    /** The starting study's own. */
    private static final List<String> TAKEN_NAMES = List.of("n", "effect", "drift", "a0", "vague", "risk");

    private static final double MOST_MISSING = 0.1;
    private static final int FEWEST_PATIENTS = 10;
    private static final int FEWEST_EVENTS = 3;
    private static final int MOST_SLOPES = 50;

    /** Refuses patients to whom no model can be fitted. */
    static FileControls of(Patients file, FileSettings settings) {
        Cohort everyone = Cohort.join("", file.studies());
        List<Covariate> kept = new ArrayList<>();
        List<double[]> columns = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        for (int j = 0; j < file.covariates().size(); j++) {
            Covariate covariate = file.covariates().get(j);
            double[] column = new double[everyone.size()];
            everyone.copyCovariate(j, column, 0);
            Optional<String> flaw = flaw(file, j, column);
            flaw.ifPresent(why -> remarks.add("The covariate " + covariate.name() + " is left out, as " + why + "."));
            if (flaw.isEmpty()) {
                kept.add(covariate);
                columns.add(column);
            }
        }
        FileControls controls =
                new FileControls(file, kept, everyone.withCovariates(columns.toArray(double[][]::new), 0), remarks);
        controls.problem(settings).ifPresent(problem -> {
            throw new InputException(problem).at(file.file());
        });
        return controls;
    }

    /** Those who have every covariate. */
    Cohort rows() {
        return all.completeCases();
    }

    private static Optional<String> flaw(Patients file, int index, double[] column) {
        long missing = Arrays.stream(column).filter(Double::isNaN).count();
        String name = file.covariates().get(index).name();
        if (TAKEN_NAMES.contains(name)) {
            return Optional.of("this study needs its name; rename the column to use it");
        }
        if (missing > MOST_MISSING * column.length) {
            return Optional.of(missing + " of the " + column.length + " controls lack it");
        }
        if (file.studies().stream().anyMatch(study -> study.missing(index) == study.size())) {
            return Optional.of("a whole study lacks it");
        }
        return Arrays.stream(column)
                                .filter(value -> !Double.isNaN(value))
                                .distinct()
                                .count()
                        < 2
                ? Optional.of("it is the same for all the controls")
                : Optional.empty();
    }

    private Optional<String> problem(FileSettings settings) {
        if (all.size() < FEWEST_PATIENTS) {
            return Optional.of("it has " + Names.count(all.size(), "control")
                    + " with an outcome, and a model needs at least " + FEWEST_PATIENTS);
        }
        if (IntStream.range(0, all.size()).mapToDouble(all::outcome).distinct().count() < 2) {
            return Optional.of("all its controls have the same outcome, so no model can be fitted");
        }
        if (all.events() < FEWEST_EVENTS) {
            return Optional.of("its controls have " + Names.count(all.events(), "event")
                    + ", and a model needs at least " + FEWEST_EVENTS);
        }
        Cohort rows = rows();
        double information = file.kind() == OutcomeKind.BINARY
                ? Math.min(rows.control().sum(), rows.size() - rows.control().sum())
                : rows.events();
        int slopes = covariates.stream()
                .mapToInt(covariate -> Math.max(1, covariate.levels().size() - 1))
                .sum();
        return slopes > Math.min(MOST_SLOPES, information / 2)
                ? Optional.of("its covariates need " + Names.count(slopes, "slope")
                        + ", too many to fit to these controls; name fewer with " + settings.name(FileKey.COVARIATES))
                : Optional.empty();
    }
}
