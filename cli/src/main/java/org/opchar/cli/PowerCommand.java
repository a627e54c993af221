package org.opchar.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.opchar.core.method.Question;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.engine.PowerTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "power",
        description =
                "Gives the closed-form power of t1, t2 and combined, the optimal weight and the design sensitivity.",
        footer = "  opchar power --sizes 100,50,150 --effect 0.3 --bias 0.2 --delta0 0.2,0.3,0.4")
final class PowerCommand extends Subcommand {
    @Option(
            names = "--sizes",
            paramLabel = "N1,N0,NE",
            required = true,
            description = "The treated, the trial's controls and the external controls.")
    private String sizes = "";

    @Option(
            names = "--sd",
            paramLabel = "SD",
            description = "The outcome's SD, or one for each of the three groups. Default: 1.")
    private String deviations = "1";

    @Option(
            names = "--effect",
            paramLabel = "A,B",
            required = true,
            description = "The true benefit, plus any non-inferiority margin.")
    private String effects = "";

    @Option(
            names = "--bias",
            paramLabel = "X",
            description = "By how much the trial's controls truly do better than the external ones. Default: 0.")
    private String bias = "0";

    @Option(
            names = "--delta0",
            paramLabel = "A,B",
            description = "The bound on that bias which the tests assume. Default: 0.")
    private String bounds = "0";

    @Option(
            names = "--w",
            paramLabel = "A,B",
            description = "The weight of the trial's controls. Default: their share of all controls.")
    private @Nullable String weights;

    @Option(names = "--alpha", paramLabel = "LEVEL", description = "One-sided. Default: ${DEFAULT-VALUE}.")
    private String alpha = Numbers.exact(Question.DEFAULT.alpha());

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
    private String format = "table";

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        List<Double> groups = numbers("--sizes", sizes, size -> size >= 2 && size <= 1e12, "from 2 to 1e12");
        List<Double> spreads = numbers("--sd", deviations, sd -> sd >= 1e-50 && sd <= 1e50, "above 0");
        if (groups.size() != 3) {
            throw new InputException("expected three sizes: treated, trial controls, external controls").at("--sizes");
        }
        if (spreads.size() != 1 && spreads.size() != 3) {
            throw new InputException("expected one SD, or one for each of the three groups").at("--sd");
        }
        DoublePredicate moderate = value -> Math.abs(value) <= 1e50;
        PowerTable table = new PowerTable(
                groups,
                spreads.size() == 1 ? Collections.nCopies(3, spreads.get(0)) : spreads,
                numbers("--effect", effects, moderate, "of at most 1e50 in size"),
                Flags.number("--bias", bias, moderate, "of at most 1e50 in size")
                        .orElseThrow(),
                numbers("--delta0", bounds, moderate.and(bound -> bound >= 0), "of 0 or more"),
                weights == null ? List.of() : numbers("--w", weights, w -> w >= 0 && w <= 1, "from 0 to 1"),
                Flags.number("--alpha", alpha, level -> level >= 1e-12 && level < 0.5, "from 1e-12 to below 0.5")
                        .orElseThrow());
        table.warnings().forEach(new Terminal(out, err)::warning);
        Flags.format(format).print(table::text, table::table, out);
    }

    private static List<Double> numbers(String flag, String list, DoublePredicate valid, String expected) {
        return Arrays.stream(list.split("[,|]", -1))
                .map(item -> Flags.number(flag, item.strip(), valid, expected).orElseThrow())
                .toList();
    }
}
