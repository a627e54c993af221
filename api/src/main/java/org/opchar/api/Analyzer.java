package org.opchar.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.reports.TrialAnalysis;
import org.opchar.reports.TrialMethods;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.TableReader;

/**
 * Applies methods to one trial and its external controls, with the results that {@code opchar analyze} gives.
 *
 * <pre>{@code
 * TrialResults results = Analyzer.of(Path.of("trial.csv")).withMethods("ttp").withOption("ttp", "screen", "0.1").run();
 * double p = results.get("ttp", "p_value");
 * }</pre>
 */
public final class Analyzer {
    private static final String TRIAL = "trial";

    private final Data data;
    private final Map<String, List<String>> reading;
    private final List<String> methods;
    private final List<Setting> options;
    private final Question question;
    private final long seed;

    private interface Data {
        TrialAnalysis with(Map<String, List<String>> reading, TrialMethods methods);
    }

    private record Setting(String method, String option, String value) {}

    private Analyzer(
            Data data,
            Map<String, List<String>> reading,
            List<String> methods,
            List<Setting> options,
            Question question,
            long seed) {
        this.data = data;
        this.reading = reading;
        this.methods = methods;
        this.options = options;
        this.question = question;
        this.seed = seed;
    }

    /** The patients in these files, which are read at each run. */
    public static Analyzer of(Path file, Path... more) {
        List<String> names = Stream.concat(Stream.of(file), Stream.of(more))
                .map(Path::toString)
                .toList();
        return of((reading, methods) -> read(names, reading, methods));
    }

    /**
     * Patients who are in memory.
     *
     * @throws IllegalArgumentException if an outcome is impossible for its kind, or a covariate for its categories
     */
    public static Analyzer of(Dataset patients) {
        PlausibleData.require(patients);
        return of((reading, methods) -> {
            if (!reading.isEmpty()) {
                throw new InputException("withReading is for files, and these patients are in memory");
            }
            return TrialAnalysis.of("the data set", patients, methods);
        });
    }

    /**
     * Says how to read the files, by a key that study files take beside {@code data}, or by {@code trial}. For example,
     * {@code withReading("event", "CNSR=0")}, {@code withReading("covariates", "age", "sex")} or {@code
     * withReading("continuous", "true")}.
     */
    public Analyzer withReading(String key, String... values) {
        Map<String, List<String>> more = new HashMap<>(reading);
        more.put(key, List.of(values));
        return new Analyzer(data, more, methods, options, question, seed);
    }

    /** By id. None means all that can analyse the data. */
    public Analyzer withMethods(String... ids) {
        return new Analyzer(data, reading, List.of(ids), options, question, seed);
    }

    /** Sets one of a method's options, written as in a study file. */
    public Analyzer withOption(String method, String option, String value) {
        List<Setting> more = new ArrayList<>(options);
        more.add(new Setting(method, option, value));
        return new Analyzer(data, reading, methods, more, question, seed);
    }

    /** In place of {@link Question#DEFAULT}, which is one-sided at 0.025, where greater outcomes are better. */
    public Analyzer withQuestion(Question asked) {
        return new Analyzer(data, reading, methods, options, asked, seed);
    }

    /** For methods that draw random numbers, in place of 1. */
    public Analyzer withSeed(long value) {
        return new Analyzer(data, reading, methods, options, question, value);
    }

    /**
     * Runs the methods on all cores.
     *
     * @throws IllegalArgumentException if a file or setting is invalid, or a named method cannot analyse the data
     */
    public TrialResults run() {
        TrialMethods chosen = TrialMethods.of(Methods.load(), methods, question);
        for (Setting setting : options) {
            chosen = chosen.with(setting.method(), setting.option(), setting.value());
        }
        TrialAnalysis analysis = data.with(reading, chosen);
        return new TrialResults(analysis.run(question, RandomStream.of(seed)), analysis.notes());
    }

    private static Analyzer of(Data data) {
        return new Analyzer(data, Map.of(), List.of(), List.of(), Question.DEFAULT, 1);
    }

    private static TrialAnalysis read(List<String> files, Map<String, List<String>> reading, TrialMethods methods) {
        FileSettings settings = FileSettings.KEYS;
        String trial = null;
        for (Map.Entry<String, List<String>> entry : reading.entrySet()) {
            if (entry.getKey().equals(TRIAL)) {
                trial = only(entry);
                continue;
            }
            FileKey key = Keywords.parse(FileKey.class, entry.getKey());
            if (key != FileKey.CONTINUOUS || isTrue(entry)) {
                settings = settings.with(key, key.takesList() ? entry.getValue() : List.of(only(entry)));
            }
        }
        return TrialAnalysis.of(
                PatientReader.read(TableReader.read(files, settings), settings, Patients.TRIAL), trial, methods);
    }

    private static String only(Map.Entry<String, List<String>> entry) {
        if (entry.getValue().size() != 1) {
            throw new InputException(
                            "expected one value, but found " + entry.getValue().size())
                    .at(entry.getKey());
        }
        return entry.getValue().get(0);
    }

    private static boolean isTrue(Map.Entry<String, List<String>> entry) {
        return Names.require("value of " + entry.getKey(), only(entry), List.of("true", "false"))
                .equals("true");
    }
}
