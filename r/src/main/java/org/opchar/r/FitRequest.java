package org.opchar.r;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.opchar.core.analysis.NamedOptions;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Question;
import org.opchar.core.script.Declaration;
import org.opchar.core.text.Keywords;

/** The arguments of one fit, as the R list {@code list(id, seed, data, options)}. */
final class FitRequest {
    private static final String TRIAL = "trial";

    private final Serializer out = new Serializer();

    private FitRequest() {}

    static byte[] of(String id, Dataset data, NamedOptions options, Question question, int seed) {
        FitRequest request = new FitRequest();
        Serializer out = request.out;
        out.list(4, false);
        out.texts(List.of(id));
        out.integers(seed);
        request.frame(data);
        request.options(options, question);
        out.attribute("names").texts(List.of("id", "seed", "data", "options"));
        out.end();
        return out.bytes();
    }

    /** It has the columns of a generated patient file. */
    private void frame(Dataset data) {
        boolean timed = data.outcomeKind().hasEvents();
        List<String> names = new ArrayList<>(data.outcomeKind().columns());
        names.addAll(data.layout().covariateNames());
        int[] studies = new int[data.patients()];
        int[] arms = new int[studies.length];
        int[] events = new int[studies.length];
        double[] outcomes = new double[studies.length];
        int row = 0;
        for (int s = 0; s < data.studies().size(); s++) {
            Cohort study = data.studies().get(s);
            for (int i = 0; i < study.size(); i++) {
                studies[row] = s + 1;
                arms[row] = study.treated(i) ? 1 : 0;
                events[row] = study.event(i) ? 1 : 0;
                outcomes[row++] = study.outcome(i);
            }
        }
        out.list(names.size(), true);
        out.factor(studies, studyNames(data));
        out.integers(arms);
        out.numbers(outcomes);
        if (timed) {
            out.integers(events);
        }
        double[][] columns = data.columns();
        for (int j = 0; j < columns.length; j++) {
            covariate(data.covariates().get(j), columns[j]);
        }
        out.attribute("names").texts(names);
        out.attribute("class").texts(List.of("data.frame"));
        // R's short form of the row names 1 to n.
        out.attribute("row.names").integers(Serializer.MISSING_INTEGER, -studies.length);
        out.end();
    }

    /** A function finds the trial by one name, whatever a file calls it. */
    private static List<String> studyNames(Dataset data) {
        List<String> names = new ArrayList<>(List.of(TRIAL));
        for (Cohort study : data.externals()) {
            String name = study.name();
            while (names.contains(name)) {
                name += " (external)";
            }
            names.add(name);
        }
        return names;
    }

    private void covariate(Covariate covariate, double[] values) {
        if (!covariate.isCategorical()) {
            out.numbers(values);
            return;
        }
        int[] codes = new int[values.length];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = Double.isNaN(values[i]) ? Serializer.MISSING_INTEGER : (int) values[i] + 1;
        }
        out.factor(codes, covariate.levels());
    }

    private void options(NamedOptions options, Question question) {
        out.list(options.all().size() + Declaration.QUESTION.size(), false);
        options.all().forEach(this::option);
        out.numbers(question.alpha());
        out.numbers(question.sides());
        out.texts(List.of(Keywords.of(question.direction())));
        out.numbers(question.margin());
        out.numbers(question.confidence());
        out.attribute("names")
                .texts(Stream.concat(
                                options.all().stream().map(NamedOptions.Named::name), Declaration.QUESTION.stream())
                        .toList());
        out.end();
    }

    private void option(NamedOptions.Named option) {
        List<?> items = option.value() instanceof List<?> list ? list : List.of(option.value());
        if (option.type().equals(Double.class)) {
            out.numbers(items.stream().mapToDouble(Double.class::cast).toArray());
        } else if (option.type().equals(Boolean.class)) {
            out.logicals(items.stream().mapToInt(item -> (Boolean) item ? 1 : 0).toArray());
        } else {
            out.texts(items.stream().map(String.class::cast).toList());
        }
    }
}
