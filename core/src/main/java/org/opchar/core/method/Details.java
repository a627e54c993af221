package org.opchar.core.method;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.opchar.core.Internal;

/**
 * What a method says about a real trial beyond its fit: things too costly, too many or too wild to average over a
 * simulation.
 *
 * @param quantities by name, in the order in which to show them; a value may be infinite
 * @param remarks sentences that say what the quantities mean for this trial
 * @param used empty if the method's traits say whom it used
 */
@Internal
public record Details(
        Map<String, Double> quantities,
        List<String> warnings,
        List<String> remarks,
        List<Chart> charts,
        Optional<Controls> controls,
        Optional<PatientsUsed> used,
        Optional<Redraw> redraw) {
    public static final Details NONE = new Details(Map.of(), List.of());

    /**
     * The controls that a method chose. Patients are numbered from 0 through the data set's studies in turn.
     *
     * @param weights one for each patient, which add up to 1
     * @param chosen those that it compared the treated with; one may repeat
     */
    public record Controls(List<Double> weights, List<Integer> chosen) {
        public Controls(double[] weights, int[] chosen) {
            this(
                    Arrays.stream(weights).boxed().toList(),
                    Arrays.stream(chosen).boxed().toList());
        }
    }

    public Details {
        quantities = Collections.unmodifiableMap(new LinkedHashMap<>(quantities));
        warnings = List.copyOf(warnings);
        remarks = List.copyOf(remarks);
        charts = List.copyOf(charts);
    }

    public Details(Map<String, Double> quantities, List<String> warnings) {
        this(quantities, warnings, List.of());
    }

    public Details(Map<String, Double> quantities, List<String> warnings, List<Chart> charts) {
        this(quantities, warnings, List.of(), charts, Optional.empty(), Optional.empty(), Optional.empty());
    }

    public Details with(Chart chart) {
        return plus(new Details(Map.of(), List.of(), List.of(chart)));
    }

    public Details with(Controls chosen) {
        return new Details(quantities, warnings, remarks, charts, Optional.of(chosen), used, redraw);
    }

    public Details with(PatientsUsed patients) {
        return new Details(quantities, warnings, remarks, charts, controls, Optional.of(patients), redraw);
    }

    public Details with(Redraw again) {
        return new Details(quantities, warnings, remarks, charts, controls, used, Optional.of(again));
    }

    public Details warning(List<String> more) {
        return plus(new Details(Map.of(), more));
    }

    public Details remark(String sentence) {
        return new Details(
                quantities,
                warnings,
                Stream.concat(remarks.stream(), Stream.of(sentence)).toList(),
                charts,
                controls,
                used,
                redraw);
    }

    public Details plus(Details other) {
        Map<String, Double> both = new LinkedHashMap<>(quantities);
        both.putAll(other.quantities);
        return new Details(
                both,
                Stream.concat(warnings.stream(), other.warnings.stream()).toList(),
                Stream.concat(remarks.stream(), other.remarks.stream()).toList(),
                Stream.concat(charts.stream(), other.charts.stream()).toList(),
                controls.or(other::controls),
                used.or(other::used),
                redraw.or(other::redraw));
    }
}
