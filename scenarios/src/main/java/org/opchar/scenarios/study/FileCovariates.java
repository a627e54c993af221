package org.opchar.scenarios.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.FileColumn;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.Population.Variable;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Value;

/** Reads {@code covariates_from}: each simulated patient gets the covariates of one of a file's controls, drawn with replacement. */
final class FileCovariates {
    /** The hidden draw of the row. No formula can spell its name without backticks, and no method sees it. */
    static final String ROW = "row#";

    private FileCovariates() {}

    /** The draw of the row, and then each column in that row. */
    static List<Variable> read(Value section, DataFiles files, List<String> notes) {
        DataFiles.allow(section, true);
        Patients patients = files.covariates(section);
        notes.addAll(patients.notes());
        if (patients.covariates().isEmpty()) {
            throw section.error(patients.file() + " gives no covariates; name them under covariates");
        }
        Cohort all = Cohort.join("", patients.studies());
        Cohort rows = all.completeCases();
        if (rows.size() == 0) {
            throw section.error("no control patient of " + patients.file() + " has all the covariates; name fewer");
        }
        if (rows.size() < all.size()) {
            notes.add(patients.file() + ": covariates are drawn from the " + Names.count(rows.size(), "control")
                    + " of " + all.size() + " who have them all");
        }
        Expression draw = new Expression.Draw(
                Distribution.RANDOM_INTEGER, List.of(new Expression.Constant(rows.size())), RandomStream.key(ROW));
        List<Variable> variables = new ArrayList<>(List.of(new Variable(ROW, new Formula(draw, section.place()))));
        for (int j = 0; j < patients.covariates().size(); j++) {
            Covariate covariate = patients.covariates().get(j);
            FileColumn column = new FileColumn(forFormulas(rows, j, covariate), covariate.levels());
            variables.add(new Variable(
                    covariate.name(),
                    new Formula(new Expression.Lookup(column, new Expression.Name(ROW)), section.place())));
        }
        return List.copyOf(variables);
    }

    /** A covariate's values as formulas see them, where categories count from 1. */
    static double[] forFormulas(Cohort patients, int index, Covariate covariate) {
        return IntStream.range(0, patients.size())
                .mapToDouble(i -> patients.covariate(index, i) + (covariate.isCategorical() ? 1 : 0))
                .toArray();
    }
}
