package org.opchar.core.data;

import java.util.List;
import org.opchar.core.Internal;

/**
 * What is known of data sets before any is drawn, and decides whether a method can analyse them.
 *
 * @param hasControlModel whether they come with their true {@link ControlModel}
 * @param strata the covariates that randomization is known to be stratified by
 */
public record Layout(
        OutcomeKind kind, List<Covariate> covariates, boolean singleArm, boolean hasControlModel, List<String> strata) {
    @Internal
    public Layout {
        covariates = List.copyOf(covariates);
        strata = List.copyOf(strata);
    }

    public List<String> covariateNames() {
        return covariates.stream().map(Covariate::name).toList();
    }
}
