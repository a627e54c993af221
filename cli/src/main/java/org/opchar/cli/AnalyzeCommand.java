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
import org.opchar.reports.FolderLock;
import org.opchar.reports.Product;
import org.opchar.reports.TrialFolder;
import org.opchar.reports.TrialReport;
import org.opchar.scenarios.patients.Columns;
import org.opchar.scenarios.patients.MissingCovariates;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.PatientTable;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.SourceFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "analyze",
        description = "Applies methods to one trial and its external controls.",
        footer = "  opchar analyze trial.csv --methods zprop,ttp,re --covariates age,sex --option ttp.screen=0.1")
final class AnalyzeCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A CSV file with one row per patient.")
    private String file = "";

    @Option(
            names = "--covariates",
            paramLabel = "A,B",
            description = "Default: all other columns but identifiers; none once a column is mapped. '' gives none.")
    private @Nullable List<String> covariates;

    @Option(names = "--study", paramLabel = "COLUMN", description = "The column that names each patient's study.")
    private @Nullable String study;

    @Option(names = "--trial", paramLabel = "NAME", description = "The study that is the trial.")
    private @Nullable String trial;

    @Option(names = "--arm", paramLabel = "COLUMN=VALUE", description = "The value that marks the experimental arm.")
    private @Nullable String arm;

    @Option(
            names = "--outcome",
            paramLabel = "COLUMN[=VALUE]",
            description = "The outcome, and the value that counts as 1.")
    private @Nullable String outcome;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "The time to the event or to censoring, in place of an outcome.")
    private @Nullable String time;

    @Option(
            names = "--event",
            paramLabel = "COLUMN[=VALUE]",
            description = "Whether that time is an event, and the value that says so.")
    private @Nullable String event;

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
        Columns columns =
                new Columns(study, arm, outcome, time, event, covariates == null ? null : Flags.items(covariates));
        SourceFile source = SourceFile.read(file);
        Patients patients = PatientReader.read(PatientTable.read(source), columns, Patients.TRIAL);
        Dataset data = patients.asTrial(trial);
        List<String> notes = new ArrayList<>(patients.notes());
        List<Analysis> analyses = methods.analyses(file, data, notes::add);
        Flags.read(file, () -> MissingCovariates.check(data.studies(), data.covariates(), analyses))
                .forEach(notes::add);
        notes.addAll(Analysis.notes(Map.of(data.layout(), analyses)));
        notes.forEach(note -> Messages.print(err, "note", note));
        try (FolderLock lock = folder == null ? null : TrialFolder.claim(folder, force)) {
            TrialReport report = new TrialReport(file, data, question, explain(analyses, data, random));
            style.print(report::text, report::table, out);
            if (style != Flags.Format.TABLE) {
                report.warnings().forEach(Messages.warnings(err));
            }
            if (lock != null) {
                Map<String, String> facts = new LinkedHashMap<>();
                facts.put("Command", commandLine());
                facts.put("Patient file", file + "\nSHA-256 " + source.sha256());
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
