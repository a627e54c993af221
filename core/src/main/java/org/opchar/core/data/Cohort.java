package org.opchar.core.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.Internal;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;

/** The patients of one study, in input order. Every patient has an outcome; a missing covariate is NaN. */
public final class Cohort {
    private final String name;
    private final boolean[] treated;
    private final double[] outcomes;

    /** Empty if nobody is. */
    private final boolean[] censored;

    private final double[][] covariates;
    private final ArmTotals experimental;
    private final ArmTotals control;
    private final @Nullable Cohort withoutIncomplete;

    /**
     * An arm's patients and the sum of their outcomes, which for a binary outcome counts responders.
     */
    public record ArmTotals(int patients, double sum) {
        public double mean() {
            return sum / patients;
        }

        public ArmTotals plus(ArmTotals other) {
            return new ArmTotals(patients + other.patients, sum + other.sum);
        }
    }

    private Cohort(String name, boolean[] treated, double[] outcomes, boolean[] censored, double[][] covariates) {
        this.censored = censored;
        this.name = name;
        this.treated = treated;
        this.outcomes = outcomes;
        this.covariates = covariates;
        int treatedCount = 0;
        double treatedSum = 0;
        double controlSum = 0;
        for (int i = 0; i < outcomes.length; i++) {
            if (treated[i]) {
                treatedCount++;
                treatedSum += outcomes[i];
            } else {
                controlSum += outcomes[i];
            }
        }
        if (!Double.isFinite(treatedSum + controlSum)) {
            throw new IllegalArgumentException("study " + name + " has an outcome that is not a finite number");
        }
        experimental = new ArmTotals(treatedCount, treatedSum);
        control = new ArmTotals(outcomes.length - treatedCount, controlSum);
        withoutIncomplete = anyMissing(covariates)
                ? selectHaving(IntStream.range(0, covariates.length).toArray())
                : null;
    }

    /** Copies the arrays. {@code covariates} holds one array per covariate, each with one value per patient. */
    public static Cohort of(String name, boolean[] treated, double[] outcomes, double[][] covariates) {
        double[][] copies = new double[covariates.length][];
        boolean ragged = treated.length != outcomes.length;
        for (int j = 0; j < copies.length; j++) {
            copies[j] = covariates[j].clone();
            ragged |= copies[j].length != outcomes.length;
        }
        if (ragged) {
            throw new IllegalArgumentException("the columns of study " + name + " differ in length");
        }
        return new Cohort(name, treated.clone(), outcomes.clone(), new boolean[0], copies);
    }

    /** The patients of several studies, one after the other. */
    public static Cohort join(String name, List<Cohort> studies) {
        if (studies.isEmpty()) {
            throw new IllegalArgumentException("there are no studies to join");
        }
        int size = studies.stream().mapToInt(Cohort::size).sum();
        boolean[] treated = new boolean[size];
        double[] outcomes = new double[size];
        boolean[] censored = new boolean[size];
        double[][] covariates = Vectors.zeros(studies.get(0).covariateCount(), size);
        int start = 0;
        for (Cohort study : studies) {
            if (study.covariateCount() != covariates.length) {
                throw new IllegalArgumentException("study " + study.name + " has other covariates than the first");
            }
            System.arraycopy(study.treated, 0, treated, start, study.size());
            System.arraycopy(study.outcomes, 0, outcomes, start, study.size());
            System.arraycopy(study.censored, 0, censored, start, study.censored.length);
            for (int j = 0; j < covariates.length; j++) {
                System.arraycopy(study.covariates[j], 0, covariates[j], start, study.size());
            }
            start += study.size();
        }
        return new Cohort(name, treated, outcomes, censored, covariates);
    }

    public String name() {
        return name;
    }

    public int size() {
        return outcomes.length;
    }

    public boolean treated(int patient) {
        return treated[patient];
    }

    public double outcome(int patient) {
        return outcomes[patient];
    }

    /** False only for a time at which the patient was censored. */
    public boolean event(int patient) {
        return censored.length == 0 || !censored[patient];
    }

    /** How many outcomes are not censored. */
    public int events() {
        return (int) IntStream.range(0, size()).filter(this::event).count();
    }

    public double covariate(int covariate, int patient) {
        return covariates[covariate][patient];
    }

    /** Writes every patient's value of a covariate, from {@code start} on. */
    @Internal
    public void copyCovariate(int covariate, double[] target, int start) {
        System.arraycopy(covariates[covariate], 0, target, start, size());
    }

    public ArmTotals experimental() {
        return experimental;
    }

    public ArmTotals control() {
        return control;
    }

    /** The patients of one arm, in order. */
    public int[] patientsIn(boolean experimentalArm) {
        int[] patients = new int[(experimentalArm ? experimental : control).patients()];
        for (int patient = 0, next = 0; next < patients.length; patient++) {
            patients[next] = patient;
            next += treated[patient] == experimentalArm ? 1 : 0;
        }
        return patients;
    }

    @Internal
    public Sample outcomes(boolean experimentalArm) {
        return Sample.of(Vectors.gather(outcomes, patientsIn(experimentalArm)));
    }

    /** How many patients lack the covariate. */
    public int missing(int covariate) {
        return (int) Arrays.stream(covariates[covariate]).filter(Double::isNaN).count();
    }

    /** The patients who have every covariate. */
    @Internal
    public Cohort completeCases() {
        return withoutIncomplete == null ? this : withoutIncomplete;
    }

    /** The patients who have the covariates at these positions. */
    @Internal
    public Cohort having(int[] needed) {
        return isComplete() || Arrays.stream(needed).distinct().count() == covariates.length
                ? completeCases()
                : selectHaving(needed);
    }

    boolean isComplete() {
        return withoutIncomplete == null;
    }

    /** The given patients in the given order; an index may repeat. */
    public Cohort select(int[] patients) {
        boolean[] arms = new boolean[patients.length];
        for (int i = 0; i < arms.length; i++) {
            arms[i] = treated[patients[i]];
        }
        boolean[] cut = new boolean[censored.length == 0 ? 0 : patients.length];
        for (int i = 0; i < cut.length; i++) {
            cut[i] = censored[patients[i]];
        }
        return new Cohort(name, arms, Vectors.gather(outcomes, patients), cut, Vectors.gather(covariates, patients));
    }

    @Internal
    public Cohort named(String newName) {
        return new Cohort(newName, treated, outcomes, censored, covariates);
    }

    @Internal
    public Cohort withArms(boolean[] newTreated) {
        return new Cohort(name, newTreated.clone(), outcomes, censored, covariates);
    }

    @Internal
    public Cohort withOutcomes(double[] newOutcomes) {
        return new Cohort(name, treated, newOutcomes.clone(), censored, covariates);
    }

    /** The same patients, whose outcomes are times, and of whom these are censored. */
    public Cohort censoring(IntPredicate isCensored) {
        boolean[] cut = new boolean[size()];
        for (int i = 0; i < cut.length; i++) {
            cut[i] = isCensored.test(i);
        }
        return new Cohort(name, treated, outcomes, cut, covariates);
    }

    /** The same patients with other covariates, whose values are those of each column from {@code start} on. */
    @Internal
    public Cohort withCovariates(double[][] columns, int start) {
        double[][] own = new double[columns.length][];
        Arrays.setAll(own, j -> Arrays.copyOfRange(columns[j], start, start + size()));
        return new Cohort(name, treated, outcomes, censored, own);
    }

    /** Whether all but the outcomes is the same. */
    boolean hasPatientsOf(Cohort other) {
        return name.equals(other.name)
                && Arrays.equals(treated, other.treated)
                && Arrays.deepEquals(covariates, other.covariates);
    }

    int blindHash() {
        return 31 * Arrays.hashCode(treated) + Arrays.deepHashCode(covariates);
    }

    int covariateCount() {
        return covariates.length;
    }

    private Cohort selectHaving(int[] needed) {
        return select(IntStream.range(0, size())
                .filter(patient -> Arrays.stream(needed).noneMatch(j -> Double.isNaN(covariates[j][patient])))
                .toArray());
    }

    private static boolean anyMissing(double[][] columns) {
        for (double[] column : columns) {
            for (double value : column) {
                if (Double.isNaN(value)) {
                    return true;
                }
            }
        }
        return false;
    }
}
