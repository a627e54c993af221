package org.opchar.engine.folder;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.InputException;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Json;
import org.opchar.reports.format.Table;
import org.opchar.reports.papers.KeptValues;
import org.opchar.reports.papers.Paper;
import org.opchar.reports.papers.PaperPage;
import org.opchar.reports.papers.Statement;
import org.opchar.reports.papers.Timing;
import org.opchar.reports.papers.Verdicts;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Request;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.search.CutOffs;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.SourceFile;

/** The runs that reproduce a paper, and the folder that holds them beside the comparison. */
public record ReproductionFolder(Paper paper, Map<String, Plan> plans, StudyOverrides overrides, boolean full) {
    private static final String FILE = StoredFiles.REPRODUCTION;

    /** Marks a folder as a reproduction, and names its parts, which are run folders inside it. */
    private record Index(
            int formatVersion, String paper, List<String> parts, boolean changed, boolean full, String command) {}

    public static ReproductionFolder plan(Paper paper, StudyOverrides overrides, boolean full, Methods methods) {
        ReproductionFolder reproduction =
                new ReproductionFolder(paper, PartPlans.of(paper, overrides, full, methods), overrides, full);
        reproduction.plans.forEach((name, plan) -> {
            if (reproduction.isCalibrated(name)) {
                CutOffs.require(plan);
            }
        });
        return reproduction;
    }

    public boolean isCalibrated(String part) {
        return paper.part(part).calibrated();
    }

    /** What a part keeps, if its replicates were {@code asked} for or not. A calibrated one cannot keep them. */
    public Extras keeps(String part, boolean asked) {
        return new Extras(paper.part(part).keepsReplicates() || (asked && !isCalibrated(part)), Extras.Standard.NONE);
    }

    /** Locks the folder. It may hold other files only if it is a finished reproduction with no other parts. */
    public FolderLock claim(Destination destination, Map<String, Request> requests, boolean keepsReplicates) {
        return destination.claim(paper.name(), folder -> {
            if (!plans.keySet().containsAll(isIn(folder) ? index(folder).parts() : Destination.contents(folder))) {
                return Optional.of("other files");
            }
            return plans.entrySet().stream()
                    .filter(part ->
                            !Destination.contents(folder.resolve(part.getKey())).isEmpty())
                    .flatMap(part -> ExistingRun.objection(
                            folder.resolve(part.getKey()),
                            requireNonNull(requests.get(part.getKey())),
                            keeps(part.getKey(), keepsReplicates),
                            destination.named() != null)
                            .stream())
                    .findFirst();
        });
    }

    /** Call once the parts have been stored in the folder. It removes the results that they supersede. */
    public void mark(Path folder, String command) throws IOException {
        StoredFiles.remove(folder);
        for (Paper.Part part : paper.parts()) {
            if (!plans.containsKey(part.name())) {
                StoredFiles.remove(folder.resolve(part.name()));
            }
        }
        try (StagedFiles draft = new StagedFiles(folder)) {
            Index index = new Index(
                    1,
                    paper.name(),
                    List.copyOf(plans.keySet()),
                    !overrides.settings().isEmpty(),
                    full,
                    command);
            Optional<Table> times = paper.timing()
                    .flatMap(timing ->
                            Optional.ofNullable(plans.get(timing.part())).flatMap(timing::measure));
            if (times.isPresent()) {
                draft.add(Timing.FILE, out -> Csv.write(times.get(), out));
            } else if (paper.timing().isPresent()) {
                Files.deleteIfExists(folder.resolve(Timing.FILE));
            }
            draft.add(FILE, out -> Json.writeTree(index, out));
            draft.moveTo(folder);
        }
    }

    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(FILE));
    }

    /** The run folders of a reproduction that stopped before its comparison; empty for any other folder. */
    public static List<Path> partsBegun(Path folder) {
        if (isIn(folder) || Files.exists(folder.resolve(Manifest.FILE)) || !FolderLock.wasTakenOn(folder)) {
            return List.of();
        }
        return Destination.contents(folder).stream()
                .sorted()
                .map(folder::resolve)
                .filter(FolderLock::wasTakenOn)
                .toList();
    }

    /** Writes all that follows from the stored parts, their own tables and reports included. */
    public static Verdicts compare(Path folder, boolean withReport, boolean withWord, Consumer<String> warnings)
            throws IOException {
        Index index = index(folder);
        Paper paper =
                index.changed() ? Paper.load(index.paper()).changedBy(index.command()) : Paper.load(index.paper());
        Map<String, StoredRun> runs = new LinkedHashMap<>();
        for (Paper.Part part : paper.parts()) {
            if (index.parts().contains(part.name())) {
                StoredRun run = StoredRun.read(folder.resolve(part.name()));
                run.manifest().warnings().forEach(warning -> warnings.accept(part.name() + ": " + warning));
                DerivedFiles.write(run, folder.resolve(part.name()), withReport, warning -> {});
                if (part.calibrated()) {
                    CutOffTable.addTo(run, folder.resolve(part.name()));
                }
                paper.statements().stream()
                        .filter(statement -> statement.part().equals(part.name())
                                && statement.measure().startsWith(KeptValues.MEDIAN))
                        .map(Statement::measure)
                        .distinct()
                        .forEach(measure -> KeptValues.addMedians(run, folder.resolve(part.name()), measure));
                runs.put(part.name(), run);
            }
        }
        Verdicts verdicts = new Verdicts(paper, runs, index.full());
        DerivedFiles files = new DerivedFiles().withWord(withWord);
        files.add("published.csv", verdicts.table());
        if (withReport) {
            PaperPage page = new PaperPage(paper, folder, runs, verdicts);
            Gallery gallery = Gallery.draw(page::figures);
            files.add(gallery, warnings);
            files.add(page.page(gallery, index.command()), folder);
        }
        files.writeTo(folder);
        return verdicts;
    }

    private static Index index(Path folder) {
        SourceFile file = SourceFile.read(folder.resolve(FILE).toString());
        try {
            JsonObject json = JsonParser.parseString(file.text()).getAsJsonObject();
            Manifest.requireKnownFormat(json, file);
            return Json.record(json, Index.class);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(file.name() + ": the file is damaged", e);
        }
    }
}
