package org.opchar.reports.stored;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.AutoValues;
import org.opchar.core.analysis.OptionRecords;
import org.opchar.core.method.Traits;
import org.opchar.core.text.InputException;
import org.opchar.reports.format.Json;
import org.opchar.reports.format.TextTable;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Variants;
import org.opchar.scenarios.source.Checksums;
import org.opchar.scenarios.source.SourceFile;

/**
 * The record of what a run did, and with what: {@code manifest.json}.
 *
 * @param status {@code finished}, or {@code partial} if the run stopped short of its request
 * @param replicatesReused the data sets taken from a checkpoint, over all cells
 * @param rows those of {@code results.csv}
 * @param checksums the SHA-256 of each table, by file name
 * @param externalData for each scenario, whether they were redrawn or held fixed
 * @param idleParameters for each scenario, the swept parameters that have one value there and no part in it
 * @param optionParameters see {@link Variants}
 * @param misnamedCells those under H0 with an effect, and those under H1 without a benefit; null if release 1.0.0 wrote it
 * @param study with inheritance, defaults and flags applied
 */
public record Manifest(
        int formatVersion,
        String status,
        String product,
        String productVersion,
        String jvmVersion,
        String platform,
        long seed,
        long replicates,
        long replicatesReused,
        int cells,
        long rows,
        Map<String, String> checksums,
        Timing timing,
        List<DataFile> dataFiles,
        Map<String, List<String>> externalData,
        Map<String, List<String>> idleParameters,
        Map<String, List<String>> optionParameters,
        @Nullable List<String> misnamedCells,
        List<String> notes,
        List<String> warnings,
        List<MethodFacts> methods,
        Example example,
        JsonObject study,
        Source source,
        Request request,
        Illustrations illustrations) {
    public static final String FILE = "manifest.json";
    /** The latest. It has designs, and a run without any is still written as format 1. */
    public static final int FORMAT_VERSION = 2;

    public static final int FORMAT_WITHOUT_DESIGNS = 1;
    public static final String FINISHED = "finished";
    public static final String PARTIAL = "partial";

    /** A method that pools only for want of trial controls borrows too, whatever its traits say. */
    public Manifest {
        Map<String, Map<String, String>> resolved = illustrations.autoValues();
        methods = methods.stream()
                .map(method ->
                        AutoValues.pools(resolved.getOrDefault(method.label(), Map.of())) ? method.borrowing() : method)
                .toList();
    }

    /** The CPU time is the whole process's up to the end of the simulation. */
    public record Timing(String started, int threads, long dataSets, double simulationSeconds, double cpuSeconds) {}

    /** Whether the scenario names a patient file. */
    public boolean readsPatients(String scenario) {
        return String.valueOf(study.get("scenarios") instanceof JsonObject all ? all.get(scenario) : null)
                .contains("\"data\":");
    }

    /** A patient file that the study read. */
    public record DataFile(String file, String sha256) {}

    /** The study file as written. */
    public record Source(String file, String sha256, String text) {}

    /** One replicate, as totals and results; it holds no patient's own data. */
    public record Example(String description, TextTable patients, TextTable results) {}

    /** A method as it was run. */
    public record MethodFacts(
            String id,
            String label,
            String summary,
            String source,
            boolean borrows,
            boolean invalid,
            double alpha,
            int sides,
            List<OptionRecords.Entry> options,
            Map<String, String> quantities) {
        public static MethodFacts of(Analysis analysis) {
            return new MethodFacts(
                    analysis.id(),
                    analysis.label(),
                    analysis.method().summary(),
                    analysis.method().source(),
                    analysis.traits().has(Traits.Trait.BORROWS),
                    analysis.traits().has(Traits.Trait.INVALID),
                    analysis.question().alpha(),
                    analysis.question().sides(),
                    analysis.choice().usedOptions(),
                    analysis.quantities().stream()
                            .collect(Collectors.toMap(
                                    name -> name, analysis.method()::meaning, (a, b) -> a, LinkedHashMap::new)));
        }

        private MethodFacts borrowing() {
            return new MethodFacts(id, label, summary, source, true, invalid, alpha, sides, options, quantities);
        }

        MethodFacts with(String newLabel, double newAlpha) {
            return new MethodFacts(
                    id, newLabel, summary, source, borrows, invalid, newAlpha, sides, options, quantities);
        }

        /** The label, marked if the test is two-sided or invalid. */
        public String shown() {
            return label + (sides == 2 ? " (two-sided)" : "") + (invalid ? " (invalid)" : "");
        }
    }

    public boolean hasDesigns() {
        return study.has("designs");
    }

    public Evaluation evaluation() {
        return Evaluation.ofStored(replicates);
    }

    /** How {@link #misnamedCells} names a cell that is a false null for one method alone. */
    public static String forMethod(String cell, String label) {
        return cell + ", for " + label;
    }

    public Variants variants() {
        return new Variants(optionParameters);
    }

    public boolean isPartial() {
        return !status.equals(FINISHED);
    }

    /** The tables in the folder that are not as the run wrote them. */
    public List<String> changedFiles(Path folder) {
        return checksums.keySet().stream()
                .filter(name -> !isUnchanged(folder, name))
                .toList();
    }

    private boolean isUnchanged(Path folder, String name) {
        try {
            Path file = folder.resolve(name);
            return Files.isRegularFile(file) && Checksums.of(file).equals(checksums.get(name));
        } catch (IOException | InvalidPathException unreadable) {
            return false;
        }
    }

    public static void requireKnownFormat(JsonObject json, SourceFile file) {
        if (json.get("format_version").getAsInt() > FORMAT_VERSION) {
            throw new InputException(file.name() + ": a later version of opchar wrote this run");
        }
    }

    public static Manifest read(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + ": no such folder");
        }
        SourceFile file = SourceFile.read(folder.resolve(FILE).toString());
        try {
            JsonObject json = JsonParser.parseString(file.text()).getAsJsonObject();
            requireKnownFormat(json, file);
            if (!json.has("option_parameters") && !json.has("misnamed_cells")) {
                json.add("option_parameters", new JsonObject());
                json.add("misnamed_cells", JsonNull.INSTANCE);
            }
            if (!json.has("illustrations")) {
                json.add("illustrations", Json.GSON.toJsonTree(Illustrations.NONE));
            }
            return Json.record(json, Manifest.class);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(file.name() + ": this is not the manifest of a run, or it is damaged", e);
        }
    }
}
