package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Term;
import org.opchar.engine.AnalyzeTrial;
import org.opchar.engine.Output;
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

    @Option(names = "--docx", description = "With --out, also write report.docx for Word.")
    private boolean docx;

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        if (docx && folder == null) {
            throw new InputException("the Word file needs a folder; add --out DIR").at(Term.DOCX);
        }
        Terminal terminal = new Terminal(out, err, Flags.format(format));
        new AnalyzeTrial(
                        new AnalyzeTrial.InFiles(files.names(), files.settings(), trial),
                        methods.chosen(),
                        methods.question(),
                        Flags.seed(seed),
                        Optional.ofNullable(folder).map(path -> new Output(path, force, true, false)),
                        docx,
                        commandLine())
                .run(terminal);
    }
}
