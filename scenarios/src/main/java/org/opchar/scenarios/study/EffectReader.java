package org.opchar.scenarios.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.method.Direction;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.model.Effect;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Value;

/** Reads the effect that resampled patients are given, or their drift. */
record EffectReader(Scope scope, Direction direction, Patients patients) {
    /** {@code source} holds the patients who may be treated. */
    Effect read(Value effect, Cohort source) {
        effect.allow("flip", "risk_difference", "log_odds_ratio", "shift", "hazard_ratio", "within");
        List<String> keys = effect.entries().keySet().stream()
                .filter(key -> !key.equals("within"))
                .toList();
        if (keys.size() != 1) {
            throw effect.error("expected exactly one of flip, risk_difference, log_odds_ratio, shift and hazard_ratio");
        }
        Value size = effect.get(keys.get(0));
        Effect.Kind kind = Keywords.parse(Effect.Kind.class, keys.get(0));
        if (kind.outcome != patients.kind()) {
            throw size.error("the file's outcome is " + patients.kind().words() + ", which takes "
                    + switch (patients.kind()) {
                        case BINARY -> "flip, risk_difference or log_odds_ratio";
                        case CONTINUOUS -> "shift";
                        case TIME_TO_EVENT -> "hazard_ratio";
                    });
        }
        Set<String> covariates = scope.covariatesOf(patients);
        Formula formula = scope.withoutDraws(size.text(), size, covariates);
        if (!scope.categories.of(size.text().strip()).isEmpty()) {
            throw size.error(size.text() + " holds categories, which are not numbers; compare it with one of them");
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : formula.expression().names()) {
            if (covariates.contains(name)) {
                columns.put(name, column(size.withText(name), source));
            }
        }
        return new Effect(
                kind,
                formula,
                direction,
                source,
                columns,
                effect.optional("within").items().stream()
                        .map(name -> column(name, source))
                        .toList());
    }

    /** A covariate that all the source's patients must have. */
    double[] column(Value name, Cohort source) {
        List<String> names = patients.covariates().stream().map(Covariate::name).toList();
        int index = names.indexOf(name.text());
        if (index < 0) {
            throw name.error(Names.unknown("covariate", name.text(), names));
        }
        if (source.missing(index) > 0) {
            throw name.error(Names.count(source.missing(index), "patient") + " of " + source.name() + " lack "
                    + name.text() + ", and so belong to no subgroup");
        }
        return FileCovariates.forFormulas(source, index, patients.covariates().get(index));
    }
}
