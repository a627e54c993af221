package org.opchar.core.models.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.numerics.Vectors;

/**
 * A data set as numeric columns with a row per patient: the trial's, then each external study's. The arrays are shared
 * between methods and must not be changed.
 */
public final class PatientRows {
    private static final Dataset.Derivation<PatientRows> DERIVATION = PatientRows::new;

    private final Dataset data;
    private final int[] studyStarts;
    private final double[] outcomes;
    private final double[] events;
    private final double[] arms;
    private final Map<String, List<Column>> columns = new ConcurrentHashMap<>();

    /** A numeric covariate, or the indicator of one category, which is named as in {@code site=Boston}. */
    public static final class Column {
        private final String name;
        private final double[] values;

        private Column(String name, double[] values) {
            this.name = name;
            this.values = values;
        }

        public String name() {
            return name;
        }

        public double[] values() {
            return values;
        }
    }

    private PatientRows(Dataset data) {
        this.data = data;
        studyStarts = new int[data.studies().size() + 1];
        outcomes = new double[data.patients()];
        arms = new double[outcomes.length];
        events = new double[outcomes.length];
        int row = 0;
        for (int s = 0; s < data.studies().size(); s++) {
            Cohort study = data.studies().get(s);
            for (int i = 0; i < study.size(); i++, row++) {
                outcomes[row] = study.outcome(i);
                events[row] = study.event(i) ? 1 : 0;
                arms[row] = study.treated(i) ? 1 : 0;
            }
            studyStarts[s + 1] = row;
        }
    }

    public static PatientRows of(Dataset data) {
        return data.derive(DERIVATION);
    }

    public int size() {
        return outcomes.length;
    }

    public int trialSize() {
        return studyStarts[1];
    }

    /** The first row of each study, then the number of rows. */
    public int[] studyStarts() {
        return studyStarts;
    }

    public double[] outcomes() {
        return outcomes;
    }

    /** 0 for a censored time, and else 1. */
    public double[] events() {
        return events;
    }

    /** The rows of the treated for 1, and of all controls for 0. */
    public int[] inArm(int arm) {
        return inArm(arm, Vectors.range(0, size()));
    }

    public int[] inArm(int arm, int[] among) {
        int[] chosen = new int[among.length];
        int count = 0;
        for (int row : among) {
            chosen[count] = row;
            count += arms[row] == arm ? 1 : 0;
        }
        return Arrays.copyOf(chosen, count);
    }

    /** 1 for a treated patient, and else 0. */
    public double[] arms() {
        return arms;
    }

    /** A covariate as the data set holds it, so a category as its index. */
    private double[] values(String covariate) {
        int index = data.indexOf(covariate);
        double[] values = new double[size()];
        int row = 0;
        for (Cohort study : data.studies()) {
            study.copyCovariate(index, values, row);
            row += study.size();
        }
        return values;
    }

    /**
     * The columns of these covariates, or else of all; none of their values may be missing. A categorical one has an indicator
     * for each category that occurs but the trial's commonest, so neither the arms nor the order of patients decide the coding.
     */
    public List<Column> columns(Optional<List<String>> covariates) {
        List<Column> chosen = new ArrayList<>();
        for (String name : covariates.orElseGet(() -> data.layout().covariateNames())) {
            chosen.addAll(columns.computeIfAbsent(name, key -> expand(key, false)));
        }
        return chosen;
    }

    /** The values of those {@link #columns}. */
    public double[][] matrix(Optional<List<String>> covariates) {
        List<Column> chosen = columns(covariates);
        double[][] matrix = new double[chosen.size()][];
        Arrays.setAll(matrix, j -> chosen.get(j).values);
        return matrix;
    }

    /** A choice of covariates with some more. A modifier without its main effect would pass its own effect off as the treatment's. */
    public static Optional<List<String>> including(Optional<List<String>> covariates, List<String> modifiers) {
        return covariates.map(names ->
                Stream.concat(names.stream(), modifiers.stream()).distinct().toList());
    }

    /** Of all covariates, with every category that occurs. */
    public List<Column> everyColumn() {
        return data.covariates().stream()
                .flatMap(covariate -> everyColumn(covariate.name()).stream())
                .toList();
    }

    List<Column> everyColumn(String covariate) {
        return data.covariates().get(data.indexOf(covariate)).isCategorical()
                ? expand(covariate, true)
                : columns.computeIfAbsent(covariate, key -> expand(key, false));
    }

    List<Covariate> covariates() {
        return data.covariates();
    }

    private List<Column> expand(String name, boolean withCommonest) {
        List<String> levels = data.covariates().get(data.indexOf(name)).levels();
        double[] values = values(name);
        if (levels.isEmpty()) {
            return List.of(new Column(name, values));
        }
        double[][] indicators = new double[levels.size()][];
        int[] inTrial = new int[levels.size()];
        List<Integer> present = new ArrayList<>();
        for (int row = 0; row < values.length; row++) {
            int level = (int) values[row];
            if (indicators[level] == null) {
                indicators[level] = new double[values.length];
                present.add(level);
            }
            indicators[level][row] = 1;
            inTrial[level] += row < trialSize() ? 1 : 0;
        }
        present.sort(Comparator.comparing(levels::get));
        if (!withCommonest) {
            present.remove(Collections.max(present, Comparator.comparingInt(level -> inTrial[level])));
        }
        return present.stream()
                .map(level -> new Column(name + "=" + levels.get(level), indicators[level]))
                .toList();
    }
}
