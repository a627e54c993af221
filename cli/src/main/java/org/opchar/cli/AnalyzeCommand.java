package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.reports.FolderLock;
import org.opchar.reports.Product;
import org.opchar.reports.TrialAnalysis;
import org.opchar.reports.TrialFolder;
import org.opchar.reports.TrialMethods;
import org.opchar.reports.TrialReport;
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
        TrialMethods chosen = methods.chosen();
        List<RawTable> tables = files.tables();
        TrialAnalysis analysis =
                TrialAnalysis.of(PatientReader.read(tables, files.settings(), Patients.TRIAL), trial, chosen);
        List<String> notes = analysis.notes();
        if (style != Flags.Format.TABLE) {
            Messages.print(err, "patients", analysis.census().sentence());
        }
        notes.forEach(note -> Messages.print(err, "note", note));
        try (FolderLock lock = folder == null ? null : TrialFolder.claim(folder, force)) {
            TrialReport report = analysis.run(question, random);
            // A table that goes to a file takes its warnings along; on a terminal they would show twice.
            style.print(Messages.isTerminal() ? report::textWithoutWarnings : report::text, report::table, out);
            if (style != Flags.Format.TABLE) {
                report.whoIsUsed().forEach(who -> Messages.print(err, "patients", "used by " + who));
            }
            report.warnings().forEach(Messages.warnings(err));
            if (lock != null) {
                Map<String, String> facts = new LinkedHashMap<>();
                facts.put("Command", commandLine());
                facts.put(
                        "Patient files",
                        tables.stream()
                                .map(table -> table.name() + "\nSHA-256 "
                                        + table.source().sha256())
                                .collect(Collectors.joining("\n")));
                facts.put("Software", Product.description());
                TrialFolder.write(lock.folder(), report, random, notes, facts, Messages.warnings(err));
                Messages.written(err, lock.folder(), true);
            }
        }
    }
}
