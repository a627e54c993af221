package org.opchar.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Question;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.engine.AnalyzeTrial;
import org.opchar.engine.Output;
import org.opchar.engine.TrialMethods;
import org.opchar.reports.trial.TrialReport;
import org.opchar.scenarios.study.Plugins;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;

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
    private final List<Path> plugins;

    private interface Data {
        AnalyzeTrial.Source with(Map<String, List<String>> reading);
    }

    private record Setting(String method, String option, String value) {}

    private Analyzer(
            Data data,
            Map<String, List<String>> reading,
            List<String> methods,
            List<Setting> options,
            Question question,
            long seed,
            List<Path> plugins) {
        this.plugins = plugins;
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
        return of(reading -> read(names, reading));
    }

    /**
     * Patients who are in memory.
     *
     * @throws IllegalArgumentException if an outcome is impossible for its kind, or a covariate for its categories
     */
    public static Analyzer of(Dataset patients) {
        PlausibleData.require(patients);
        return of(reading -> {
            if (!reading.isEmpty()) {
                throw new InputException("withReading is for files, and these patients are in memory");
            }
            return new AnalyzeTrial.InMemory(patients);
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
        return new Analyzer(data, more, methods, options, question, seed, plugins);
    }

    /** By id. None means all that can analyse the data. */
    public Analyzer withMethods(String... ids) {
        return new Analyzer(data, reading, List.of(ids), options, question, seed, plugins);
    }

    /** Sets one of a method's options, written as in a study file. */
    public Analyzer withOption(String method, String option, String value) {
        List<Setting> more = new ArrayList<>(options);
        more.add(new Setting(method, option, value));
        return new Analyzer(data, reading, methods, more, question, seed, plugins);
    }

    /** In place of {@link Question#DEFAULT}, which is one-sided at 0.025, where greater outcomes are better. */
    public Analyzer withQuestion(Question asked) {
        return new Analyzer(data, reading, methods, options, asked, seed, plugins);
    }

    /** Adds the methods in an R file or a jar, which is read at each run. Call it once for each file. */
    public Analyzer withPlugin(Path file) {
        List<Path> more = Stream.concat(plugins.stream(), Stream.of(file)).toList();
        return new Analyzer(data, reading, methods, options, question, seed, more);
    }

    /** For methods that draw random numbers, in place of 1. */
    public Analyzer withSeed(long value) {
        return new Analyzer(data, reading, methods, options, question, value, plugins);
    }

    /**
     * Runs the methods on all cores.
     *
     * @throws IllegalArgumentException if a file or setting is invalid, or a named method cannot analyse the data
     */
    public TrialResults run() {
        try {
            return run(Optional.empty(), false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The same, and writes {@code analysis.csv}, the figures and the report into a folder.
     *
     * @throws IllegalArgumentException also if the folder holds other files than an earlier analysis
     */
    public TrialResults runInto(Path folder) throws IOException {
        return run(Optional.of(new Output(folder, false, true, false)), false);
    }

    /** The same as {@link #runInto}, and writes {@code report.docx} for Word. */
    public TrialResults runIntoWithWord(Path folder) throws IOException {
        return run(Optional.of(new Output(folder, false, true, false)), true);
    }

    private TrialResults run(Optional<Output> output, boolean withWord) throws IOException {
        LibraryClient client = new LibraryClient();
        String call = "Analyzer, with the methods and options above, the seed " + seed + ", and the reading "
                + new TreeMap<>(reading);
        TrialReport report = client.runAtOnce(face ->
                new AnalyzeTrial(data.with(reading), chosen(), question, seed, output, withWord, call).run(face));
        return new TrialResults(report, List.copyOf(client.notes), List.copyOf(client.warnings));
    }

    private TrialMethods chosen() {
        TrialMethods chosen = TrialMethods.of(Plugins.load(plugins), methods, question);
        for (Setting setting : options) {
            chosen = chosen.with(setting.method(), setting.option(), setting.value());
        }
        return chosen;
    }

    private static Analyzer of(Data data) {
        return new Analyzer(data, Map.of(), List.of(), List.of(), Question.DEFAULT, 1, List.of());
    }

    private static AnalyzeTrial.Source read(List<String> files, Map<String, List<String>> reading) {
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
        return new AnalyzeTrial.InFiles(files, settings, trial);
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
