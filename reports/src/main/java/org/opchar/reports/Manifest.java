package org.opchar.reports;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Numbers;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.ResolvedStudy;
import org.opchar.scenarios.source.SourceFile;

/** The record of what a run did, and with what. */
final class Manifest {
    static final String FILE = "manifest.json";
    private static final int FORMAT_VERSION = 1;

    private Manifest() {}

    static Map<String, @Nullable Object> of(Results results) {
        Plan plan = results.plan();
        SourceFile source = plan.study().source();
        Map<String, @Nullable Object> manifest = new LinkedHashMap<>();
        manifest.put("format_version", FORMAT_VERSION);
        manifest.put("product", "opchar");
        manifest.put("product_version", Product.version());
        manifest.put("jvm_version", System.getProperty("java.vm.name") + " " + Runtime.version());
        manifest.put("platform", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        manifest.put("seed", plan.seed());
        manifest.put("replicates", plan.replicates());
        manifest.put("replicates_reused", 0);
        manifest.put("timing", timing(results));
        manifest.put("data_files", dataFiles(plan));
        Map<String, Set<String>> external = new LinkedHashMap<>();
        plan.cells()
                .forEach(cell -> external.computeIfAbsent(cell.scenario(), name -> new LinkedHashSet<>())
                        .add(RunReport.externalData(cell.model().shape())));
        manifest.put("external_data", external);
        manifest.put("notes", plan.notes());
        manifest.put("warnings", plan.warnings());
        manifest.put("study", ResolvedStudy.of(plan));
        manifest.put(
                "source",
                new TreeMap<>(Map.of("file", source.name(), "sha256", source.sha256(), "text", source.text())));
        return manifest;
    }

    /** Whether running the plan would give back all that the stored run holds: the same study, at least as long. */
    static boolean isCoveredBy(String stored, Plan plan) {
        try {
            if (!(JsonParser.parseString(stored) instanceof JsonObject manifest)
                    || !(manifest.get("study") instanceof JsonObject old)) {
                return false;
            }
            JsonObject planned = Json.GSON.toJsonTree(ResolvedStudy.of(plan)).getAsJsonObject();
            JsonElement replicates = old.remove("replicates");
            planned.remove("replicates");
            // As text, because Gson compares numbers as doubles and would miss a change in a long seed.
            return old.toString().equals(planned.toString())
                    && Json.GSON.toJsonTree(dataFiles(plan)).equals(manifest.get("data_files"))
                    && replicates != null
                    && Numbers.parse(replicates.toString()).orElse(Double.NaN) <= plan.replicates();
        } catch (JsonParseException e) {
            return false;
        }
    }

    private static List<Map<String, String>> dataFiles(Plan plan) {
        return plan.study().files().entrySet().stream()
                .<Map<String, String>>map(
                        file -> new TreeMap<>(Map.of("file", file.getKey(), "sha256", file.getValue())))
                .toList();
    }

    /** The CPU time is the whole process's so far, start-up included. */
    private static Map<String, @Nullable Object> timing(Results results) {
        Map<String, @Nullable Object> timing = new LinkedHashMap<>();
        timing.put("started", results.started().toString());
        timing.put("threads", results.threads());
        timing.put("data_sets", results.simulated());
        timing.put("simulation_seconds", Json.number(results.elapsed().toMillis() / 1e3));
        timing.put(
                "cpu_seconds",
                Json.number(ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .map(cpu -> cpu.toMillis() / 1e3)
                        .orElse(Double.NaN)));
        return timing;
    }
}
