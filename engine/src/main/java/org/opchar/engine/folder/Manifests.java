package org.opchar.engine.folder;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.reports.format.Json;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Request;
import org.opchar.runner.Results;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.ResolvedStudy;
import org.opchar.scenarios.plan.TrueEffects;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.Scenario;
import org.opchar.scenarios.study.Study;

/** Describes a run as a {@link Manifest}. */
public final class Manifests {
    private Manifests() {}

    static Manifest of(
            Request request,
            Results results,
            Map<String, String> checksums,
            boolean partial,
            Illustrations illustrations) {
        Plan plan = results.plan();
        SourceFile source = plan.study().source();
        Map<String, List<String>> external = new LinkedHashMap<>();
        for (Cell cell : plan.cells()) {
            List<String> ways = external.computeIfAbsent(cell.scenario(), name -> new ArrayList<>());
            if (!ways.contains(externalData(cell.model().shape()))) {
                ways.add(externalData(cell.model().shape()));
            }
        }
        double cpu = ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toMillis()
                / 1e3;
        return new Manifest(
                plan.hasDesigns() ? Manifest.FORMAT_VERSION : Manifest.FORMAT_WITHOUT_DESIGNS,
                partial ? Manifest.PARTIAL : Manifest.FINISHED,
                "opchar",
                BuildInfo.version(),
                System.getProperty("java.vm.name") + " " + Runtime.version(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                plan.seed(),
                plan.replicates(),
                results.effort().reused(),
                plan.cells().size(),
                results.cells().stream()
                        .flatMap(cell -> cell.methods().stream())
                        .mapToLong(method -> method.measures().size())
                        .sum(),
                checksums,
                new Manifest.Timing(
                        results.effort().started().toString(),
                        results.effort().threads(),
                        results.effort().simulated(),
                        results.effort().elapsed().toMillis() / 1e3,
                        cpu),
                dataFiles(plan),
                external,
                idleParameters(plan),
                plan.variants().parameters(),
                misnamedCells(results),
                plan.notes(),
                plan.warnings(),
                plan.methods().stream().map(Manifest.MethodFacts::of).toList(),
                ExampleTrial.first(plan).summary(),
                study(plan),
                new Manifest.Source(source.name(), source.sha256(), source.text()),
                request,
                illustrations);
    }

    public static JsonObject study(Plan plan) {
        return Json.GSON.toJsonTree(ResolvedStudy.of(plan)).getAsJsonObject();
    }

    private static List<Manifest.DataFile> dataFiles(Plan plan) {
        return plan.study().files().entrySet().stream()
                .map(file -> new Manifest.DataFile(file.getKey(), file.getValue()))
                .toList();
    }

    private static Map<String, List<String>> idleParameters(Plan plan) {
        Study study = plan.study();
        Map<String, List<String>> idle = new LinkedHashMap<>();
        for (Scenario scenario : plan.scenarios()) {
            idle.put(
                    scenario.name(),
                    study.swept().stream()
                            .filter(name -> !scenario.uses(name)
                                    && !study.passesOn(name)
                                    && !scenario.sweep().containsKey(name))
                            .toList());
        }
        return idle;
    }

    private static String externalData(TrialModel.Shape shape) {
        if (shape.heldFixed() == 0) {
            return shape.redrawn() == 0 ? "none" : "redrawn in every replicate";
        }
        return shape.redrawn() == 0 ? "held fixed" : "some held fixed, some redrawn";
    }

    private static List<String> misnamedCells(Results results) {
        TrueEffects effects = results.plan().effects();
        List<String> names = new ArrayList<>();
        for (Results.CellResult result : results.cells()) {
            Cell cell = result.cell();
            if (effects.isFalseNull(cell) || effects.lacksBenefit(cell, result.truth())) {
                names.add(cell.describe());
            }
            effects.falseNullsOfSome(cell).forEach(label -> names.add(Manifest.forMethod(cell.describe(), label)));
        }
        return names;
    }
}
