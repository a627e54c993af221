package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.SimulatedScenario.External;
import org.opchar.scenarios.model.SimulatedScenario.Fixed;
import org.opchar.scenarios.model.SummaryCohorts;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Value;

/** Reads external studies that a planner already has, as a patient file or as a summary. */
record FixedExternalReader(Scope scope, DataFiles files, ValueKinds kinds, List<Covariate> shown, List<String> notes) {
    static boolean applies(Value entry) {
        return Stream.of("data", "responders", "mean", "sd").anyMatch(entry::has);
    }

    List<External> read(Value entry) {
        if (entry.has("data")) {
            return fromFile(entry);
        }
        return List.of(entry.has("responders") ? responders(entry) : meanAndSd(entry));
    }

    private External responders(Value entry) {
        entry.allow("name", "size", "responders");
        requireKind(entry, OutcomeKind.BINARY);
        Formula size = scope.ofParameters(entry.get("size"));
        Formula responders = scope.ofParameters(entry.get("responders"));
        return new Fixed(ScenarioReader.copies(entry, scope, null), parameters -> {
            int patients = size.count(parameters, 0, Limits.PATIENTS_PER_STUDY);
            return SummaryCohorts.binary(patients, responders.count(parameters, 0, patients), shown.size());
        });
    }

    private External meanAndSd(Value entry) {
        entry.allow("name", "size", "mean", "sd");
        requireKind(entry, OutcomeKind.CONTINUOUS);
        Formula size = scope.ofParameters(entry.get("size"));
        Formula mean = scope.ofParameters(entry.get("mean"));
        Formula sd = scope.ofParameters(entry.get("sd"));
        return new Fixed(ScenarioReader.copies(entry, scope, null), parameters -> {
            double spread = sd.value(parameters);
            if (!(spread > 0)) {
                throw sd.error("sd must be above 0, but is " + Numbers.format(spread));
            }
            if (Math.abs(mean.value(parameters)) + spread > Limits.LARGEST_OUTCOME) {
                throw entry.error("the mean or sd is too large");
            }
            int patients = size.count(parameters, 2, Limits.PATIENTS_PER_STUDY);
            return SummaryCohorts.continuous(patients, mean.value(parameters), spread, shown.size());
        });
    }

    private List<External> fromFile(Value entry) {
        DataFiles.allow(entry, false, "name");
        Patients patients =
                files.controls(entry, shown.stream().map(Covariate::name).toList());
        requireKind(entry, patients.kind());
        notes.addAll(patients.notes());
        boolean several = patients.studies().size() > 1;
        if (several && entry.has("name")) {
            throw entry.get("name").error("the file holds several studies, which keep their own names");
        }
        List<External> externals = new ArrayList<>();
        for (Cohort study : patients.studies()) {
            String own = several || !study.name().equals(Patients.UNNAMED) ? ScenarioReader.externalName(study) : null;
            Cohort recoded = recoded(study, patients, entry.get("data"));
            externals.add(new Fixed(ScenarioReader.copies(entry, scope, own), parameters -> recoded));
        }
        return externals;
    }

    /** The study with its covariates coded as the simulated trial's are. */
    private Cohort recoded(Cohort study, Patients patients, Value data) {
        double[][] columns = new double[shown.size()][study.size()];
        for (int j = 0; j < columns.length; j++) {
            Covariate wanted = shown.get(j);
            Covariate found = patients.covariates().get(j);
            for (int i = 0; i < study.size(); i++) {
                double value = study.covariate(j, i);
                columns[j][i] = Double.isNaN(value) ? value : recoded(value, found, wanted);
                if (Double.isNaN(columns[j][i]) && !Double.isNaN(value)) {
                    String drawn = wanted.isCategorical()
                            ? "the categories "
                                    + (wanted.levels().get(0).equals("c1")
                                            ? "1 to " + wanted.levels().size()
                                            : Names.list(wanted.levels()))
                            : kinds.isBinary(wanted.name()) ? "0 and 1" : "numbers";
                    throw data.error(patients.file() + ": column " + found.name() + " holds "
                            + Excerpt.quoted(text(value, found)) + ", but the scenario draws " + drawn
                            + " for it; code the column in the same way");
                }
            }
        }
        return study.withCovariates(columns, 0).named(ScenarioReader.externalName(study));
    }

    /** NaN if the scenario could never draw the value. */
    private double recoded(double value, Covariate found, Covariate wanted) {
        if (wanted.isCategorical()) {
            String text = text(value, found);
            int index = wanted.levels()
                    .indexOf(found.isCategorical() || wanted.levels().contains(text) ? text : "c" + text);
            return index < 0 ? Double.NaN : index;
        }
        return found.isCategorical() || (kinds.isBinary(wanted.name()) && value != 0 && value != 1)
                ? Double.NaN
                : value;
    }

    private static String text(double value, Covariate covariate) {
        return covariate.isCategorical() ? covariate.levels().get((int) value) : Numbers.exact(value);
    }

    private void requireKind(Value entry, OutcomeKind given) {
        OutcomeKind kind = kinds.outcome();
        if (given != kind) {
            throw entry.error("this study's outcome is " + given.words() + ", but the trial's is " + kind.words());
        }
    }
}
