package org.opchar.scenarios.patients;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/**
 * The patients of a file who have an outcome, by study in order of first appearance.
 *
 * @param notes who was left out and how the file was read, for the user
 * @param leftOut who was left out, in phrases such as "3 patients without an outcome (3 in A)"
 */
public record Patients(
        String file,
        OutcomeKind kind,
        List<Covariate> covariates,
        List<Cohort> studies,
        List<String> notes,
        List<String> leftOut) {
    public static final String TRIAL = "trial";

    /** The study of a single file of external patients that has no study column. */
    public static final String UNNAMED = "data";
    /** The default names of the columns that are not covariates. */
    public static final List<String> RESERVED = List.of("study", "arm", "outcome", "time", "event");

    public Patients {
        covariates = List.copyOf(covariates);
        studies = List.copyOf(studies);
        notes = List.copyOf(notes);
        leftOut = List.copyOf(leftOut);
    }

    public Cohort study(String name) {
        return studies.stream()
                .filter(study -> study.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(Names.unknown("study", name, names(studies))));
    }

    /** The control patients alone, with a note of the others. */
    public Patients controls() {
        LeftOut treated = new LeftOut();
        List<Cohort> controls = new ArrayList<>();
        for (Cohort study : studies) {
            treated.add(study.name(), study.experimental().patients());
            if (study.control().patients() > 0) {
                controls.add(study.select(IntStream.range(0, study.size())
                        .filter(i -> !study.treated(i))
                        .toArray()));
            }
        }
        if (controls.isEmpty()) {
            throw new InputException("there are no control patients").at(file);
        }
        List<String> more = new ArrayList<>(notes);
        List<String> moreLeftOut = new ArrayList<>(leftOut);
        treated.describe("in an experimental arm").ifPresent(who -> {
            more.add(file + ": left out " + who);
            moreLeftOut.add(who);
        });
        return new Patients(file, kind, covariates, controls, more, moreLeftOut);
    }

    /** The trial is the study named; else the one called {@code trial}; else the only one with treated patients. */
    public Dataset asTrial(@Nullable String trialName) {
        try {
            return dataset(trialName);
        } catch (InputException e) {
            throw e.at(file);
        }
    }

    private Dataset dataset(@Nullable String trialName) {
        List<String> withTreated = names(studies.stream()
                .filter(study -> study.experimental().patients() > 0)
                .toList());
        if (withTreated.isEmpty()) {
            throw new InputException(
                    "no patient is in an experimental arm; if a column gives the arms, name it and its experimental value as arm COLUMN=VALUE");
        }
        Cohort trial =
                study(trialName != null ? trialName : names(studies).contains(TRIAL) ? TRIAL : withTreated.get(0));
        if (!withTreated.equals(List.of(trial.name()))) {
            throw new InputException("only the trial, " + Excerpt.quoted(trial.name())
                    + ", may have treated patients, but there are some in "
                    + Names.list(withTreated.stream()
                            .filter(name -> !name.equals(trial.name()))
                            .map(Excerpt::quoted)
                            .toList())
                    + "; external studies must hold controls alone");
        }
        List<Cohort> ordered = new ArrayList<>(studies);
        ordered.remove(trial);
        ordered.add(0, trial);
        return Dataset.of(kind, covariates, ordered);
    }

    private static List<String> names(List<Cohort> studies) {
        return studies.stream().map(Cohort::name).toList();
    }
}
