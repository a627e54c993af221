package org.opchar.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Analysis;
import org.opchar.core.method.Explanation;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.reports.Census;
import org.opchar.reports.FolderLock;
import org.opchar.reports.Product;
import org.opchar.reports.TrialFolder;
import org.opchar.reports.TrialReport;
import org.opchar.scenarios.patients.MissingCovariates;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.table.RawTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Applies methods to one trial and its external controls.",
        footer = "  opchar analyze trial.csv --methods zprop,ttp,re --covariates age,sex --option ttp.screen=0.1")
final class AnalyzeCommand extends Subcommand {
    @Mixin
    private FileOptions files = new FileOptions();

    @Option(names = "--trial", paramLabel = "NAME", description = "The study that is the trial.")
    private @Nullable String trial;

    @Mixin
    private MethodOptions methods = new MethodOptions();

    @Option(names = "--seed", paramLabel = "N", description = "For methods that draw random numbers. Default: 1.")
    private String seed = "1";

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
    private String format = "table";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write analysis.csv, figures, report.html and any chosen controls there.")
    private @Nullable Path folder;

    @Option(names = "--force", description = "Write into --out even if it holds other files.")
    private boolean force;

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        Flags.Format style = Flags.format(format);
        RandomStream random = RandomStream.of(Flags.seed(seed));
        Question question = methods.question();
        List<RawTable> tables = files.tables();
        Patients patients = PatientReader.read(tables, files.settings(), Patients.TRIAL);
        String file = patients.file();
        Dataset data = patients.asTrial(trial);
        List<String> notes = new ArrayList<>(patients.notes());
        List<Analysis> analyses = methods.analyses(file, data, notes::add);
        List<String> leftOut = new ArrayList<>(patients.leftOut());
        for (String who :
                Flags.read(file, () -> MissingCovariates.check(data.studies(), data.covariates(), analyses))) {
            leftOut.add(who);
            notes.add("left out " + who);
        }
        notes.addAll(Analysis.notes(Map.of(data.layout(), analyses)));
        Census census = Census.of(data, leftOut);
        if (style != Flags.Format.TABLE) {
            Messages.print(err, "patients", census.sentence());
        }
        notes.forEach(note -> Messages.print(err, "note", note));
        try (FolderLock lock = folder == null ? null : TrialFolder.claim(folder, force)) {
            TrialReport report = new TrialReport(file, data, census, question, explain(analyses, data, random));
            style.print(report::text, report::table, out);
            if (style != Flags.Format.TABLE) {
                report.warnings().forEach(Messages.warnings(err));
            }
            if (lock != null) {
                Map<String, String> facts = new LinkedHashMap<>();
                facts.put("Command", commandLine());
                facts.put(
                        "Patient files",
                        tables.stream()
                                .map(table -> table.name() + "\nSHA-256 "
                                        + table.source().sha256())
                                .collect(Collectors.joining("\n")));
                facts.put("Software", "opchar " + Product.version());
                TrialFolder.write(lock.folder(), report, random, notes, facts, Messages.warnings(err));
                Messages.written(err, lock.folder(), true);
            }
        }
    }

    /** In parallel, except that methods with one stream go in turn, as they share their work. */
    private static List<Explanation> explain(List<Analysis> analyses, Dataset data, RandomStream random) {
        Map<Analysis, Explanation> results = new ConcurrentHashMap<>();
        List.copyOf(analyses.stream()
                        .collect(Collectors.groupingBy(
                                analysis -> analysis.method().streamName()))
                        .values())
                .parallelStream()
                .forEach(group -> group.forEach(analysis -> results.put(analysis, analysis.explain(data, random))));
        return analyses.stream()
                .map(analysis -> requireNonNull(results.get(analysis)))
                .toList();
    }
}
