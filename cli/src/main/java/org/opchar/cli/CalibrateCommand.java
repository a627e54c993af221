package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.engine.CalibrateStudy;
import org.opchar.reports.planning.CutOffTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calibrate",
        description =
                "Finds the threshold at which each method holds alpha in all H0 cells, and the power that is left.",
        footer = "  opchar calibrate examples/drift.yaml --set n=100 --max-type1 0.07")
final class CalibrateCommand extends Subcommand {
    private static final String P_VALUE = "p-value";

    @Mixin
    private StudyArgument study = new StudyArgument();

    @Option(
            names = "--drift",
            paramLabel = "NAME",
            description = "The swept parameter along which to give each method's useful range.")
    private @Nullable String drift;

    @Option(
            names = "--max-type1",
            paramLabel = "P",
            description = "The type I error that a method must hold in that range. Default: alpha.")
    private @Nullable String mostType1;

    @Option(
            names = "--on",
            paramLabel = "WHAT",
            description = "p-value (default), or estimate for cut-offs that each setting gets from its own H0.")
    private String on = P_VALUE;

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Mixin
    private ExactOption exact = new ExactOption();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        if (!on.equals(P_VALUE) && !on.equals(CutOffTable.ESTIMATE)) {
            throw new InputException(Names.unknown("value", on, List.of(P_VALUE, CutOffTable.ESTIMATE))).at("--on");
        }
        Terminal terminal = options.terminal(out, err);
        new CalibrateStudy(
                        study.with(exact.apply(chosen.overrides())),
                        options.settings(cluster()),
                        !on.equals(P_VALUE),
                        drift,
                        Flags.number("--max-type1", mostType1))
                .run(terminal);
    }
}
