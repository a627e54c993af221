package org.opchar.reports.papers;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.opchar.core.method.Methods;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.reports.DerivedFiles;
import org.opchar.reports.Destination;
import org.opchar.reports.Draft;
import org.opchar.reports.FolderLock;
import org.opchar.reports.Occupant;
import org.opchar.reports.Requests;
import org.opchar.reports.SelectionFlags;
import org.opchar.reports.StoredFiles;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.format.Json;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.StoredRun;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Selection;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.Study;

/** The runs that reproduce a paper, and the folder that holds them beside the comparison. */
public record Reproduction(Paper paper, Map<String, Plan> plans, Selection selection) {
    private static final String FILE = StoredFiles.REPRODUCTION;

    /** Marks a folder as a reproduction, and names its parts, which are run folders inside it. */
    private record Index(int formatVersion, String paper, List<String> parts, boolean changed, String command) {}

    /** Each part takes those of the user's scenarios and settings that it has; a part without any such scenario is skipped. */
    public static Reproduction plan(Paper paper, Selection selection) {
        Methods methods = Methods.load();
        Map<String, Plan> plans = new LinkedHashMap<>();
        Set<String> scenarios = new LinkedHashSet<>();
        Set<String> parameters = new LinkedHashSet<>();
        for (Paper.Part part : paper.parts()) {
            Study study = Study.load(part.study(), methods);
            List<String> names = study.scenarios().stream()
                    .flatMap(s -> Stream.of(s.family(), s.name()))
                    .toList();
            scenarios.addAll(names);
            parameters.addAll(study.parameters().keySet());
            List<String> chosen =
                    selection.scenarios().stream().filter(names::contains).toList();
            Map<String, Double> settings = new LinkedHashMap<>(selection.settings());
            settings.keySet().retainAll(study.parameters().keySet());
            long replicates = Math.min(
                    part.mostReplicates(), Objects.requireNonNullElse(selection.replicates(), study.replicates()));
            if (selection.scenarios().isEmpty() || !chosen.isEmpty()) {
                plans.put(
                        part.name(),
                        Plan.of(
                                study,
                                new Selection(replicates, selection.seed(), chosen, selection.methods(), settings),
                                methods));
            }
        }
        requireKnown("--scenarios", "scenario", selection.scenarios(), scenarios);
        requireKnown("--set", "parameter", selection.settings().keySet(), parameters);
        return new Reproduction(paper, plans, selection);
    }

    /** Locks the folder. It may hold other files only if it is a finished reproduction with no other parts. */
    public FolderLock claim(Destination destination, boolean keepsReplicates) {
        return destination.claim(paper.name(), folder -> {
            if (!plans.keySet().containsAll(isIn(folder) ? index(folder).parts() : Destination.contents(folder))) {
                return Optional.of("other files");
            }
            return plans.entrySet().stream()
                    .filter(part ->
                            !Destination.contents(folder.resolve(part.getKey())).isEmpty())
                    .flatMap(part -> Occupant.objection(
                            folder.resolve(part.getKey()),
                            Requests.run(part.getValue()),
                            keepsReplicates,
                            destination.named() != null)
                            .stream())
                    .findFirst();
        });
    }

    /** Call once the parts have been stored in the folder. It removes the results that they supersede. */
    public void mark(Path folder) throws IOException {
        StoredFiles.remove(folder);
        for (Paper.Part part : paper.parts()) {
            if (!plans.containsKey(part.name())) {
                StoredFiles.remove(folder.resolve(part.name()));
            }
        }
        try (Draft draft = new Draft(folder)) {
            Index index = new Index(
                    1,
                    paper.name(),
                    List.copyOf(plans.keySet()),
                    !selection.settings().isEmpty(),
                    "opchar reproduce " + paper.name() + SelectionFlags.of(selection));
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
    public static Verdicts compare(Path folder, boolean withReport, Consumer<String> warnings) throws IOException {
        Index index = index(folder);
        Paper paper =
                index.changed() ? Paper.load(index.paper()).changedBy(index.command()) : Paper.load(index.paper());
        Map<String, StoredRun> runs = new LinkedHashMap<>();
        for (Paper.Part part : paper.parts()) {
            if (index.parts().contains(part.name())) {
                StoredRun run = StoredRun.read(folder.resolve(part.name()));
                run.manifest().warnings().forEach(warning -> warnings.accept(part.name() + ": " + warning));
                DerivedFiles.write(run, folder.resolve(part.name()), withReport, warning -> {});
                runs.put(part.name(), run);
            }
        }
        Verdicts verdicts = new Verdicts(paper, runs);
        DerivedFiles files = new DerivedFiles();
        files.add("published.csv", verdicts.table());
        if (withReport) {
            PaperPage page = new PaperPage(paper, runs, verdicts);
            Gallery gallery = Gallery.draw(page::figures);
            files.add(gallery, warnings);
            files.add(DerivedFiles.REPORT, page.page(gallery, index.command()).html());
        }
        files.writeTo(folder);
        return verdicts;
    }

    private static Index index(Path folder) {
        SourceFile file = SourceFile.read(folder.resolve(FILE).toString());
        try {
            return Json.record(JsonParser.parseString(file.text()), Index.class);
        } catch (RuntimeException e) {
            throw new InputException(file.name() + ": the file is damaged", e);
        }
    }

    private static void requireKnown(String flag, String kind, Collection<String> given, Set<String> valid) {
        for (String name : given) {
            if (!valid.contains(name)) {
                throw new InputException(Names.unknown(kind, name, valid)).at(flag);
            }
        }
    }
}
