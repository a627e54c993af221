package org.opchar.cli;

import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.opchar.core.script.ScriptException;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.engine.folder.BuildInfo;
import org.opchar.runner.Cluster;
import org.opchar.scenarios.plan.Plan;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code opchar} command. */
@Command(
        name = "opchar",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Simulates clinical trials that borrow external controls, and reports type I error, power, bias and rMSE.",
        footerHeading = "%nExample:%n",
        footer = "  opchar run comparison",
        subcommands = {
            InitCommand.class,
            OptimizeCommand.class,
            RunCommand.class,
            SizeCommand.class,
            CalibrateCommand.class,
            CheckCommand.class,
            PowerCommand.class,
            AnalyzeCommand.class,
            InspectCommand.class,
            ReportCommand.class,
            ReproduceCommand.class,
            GenerateCommand.class,
            ValidateCommand.class,
            ListCommand.class,
            ShowCommand.class,
            SchemaCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Main {
    private static final int BAD_INPUT = 2;
    private static final int OTHER_FAILURE = 3;
    private static final List<String> ON_CLUSTER = List.of("run", "size", "calibrate", "optimize", "check");

    final Optional<Function<Plan, Cluster>> cluster;

    /** For picocli's generator of the completion script. */
    Main() {
        this(Optional.empty());
    }

    private Main(Optional<Function<Plan, Cluster>> cluster) {
        this.cluster = cluster;
    }

    public static void main(String[] arguments) {
        // The library for Word files would otherwise say that it finds no logger.
        System.getProperties().putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
        exitAfter(commandFor(arguments), arguments);
    }

    /** The same on a cluster that {@code clusters} starts for a plan. Without one of {@link #ON_CLUSTER} first, it is a run. */
    public static void runOn(Function<Plan, Cluster> clusters, String... arguments) {
        boolean named = arguments.length > 0 && ON_CLUSTER.contains(arguments[0]);
        exitAfter(
                new CommandLine(new Main(Optional.of(clusters))),
                Stream.concat(named ? Stream.empty() : Stream.of("run"), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    /** Runs one command, and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return execute(commandFor(arguments), out, err, arguments);
    }

    /** Picocli reads every subcommand's annotations before it starts, so it gets only the one that is named. */
    private static CommandLine commandFor(String... arguments) {
        for (Class<?> type : Main.class.getAnnotation(Command.class).subcommands()) {
            if (arguments.length > 0
                    && Subcommand.class.isAssignableFrom(type)
                    && type.getAnnotation(Command.class).name().equals(arguments[0])) {
                Main main = new Main();
                CommandLine root =
                        new CommandLine(CommandSpec.wrapWithoutInspection(main).name("opchar"));
                Command shared = Main.class.getAnnotation(Command.class);
                root.getCommandSpec()
                        .versionProvider(new Version())
                        .mixinStandardHelpOptions(true)
                        .scopeType(shared.scope())
                        .usageMessage()
                        .sortOptions(shared.sortOptions())
                        .abbreviateSynopsis(shared.abbreviateSynopsis())
                        .footerHeading(shared.footerHeading());
                return root.addSubcommand(type);
            }
        }
        return new CommandLine(new Main());
    }

    private static void exitAfter(CommandLine command, String... arguments) {
        // Unlike System.out, this stream reports a full disk.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
        System.exit(execute(command, out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments));
    }

    private static int execute(CommandLine command, PrintWriter out, PrintWriter err, String... arguments) {
        command.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((problem, given) -> misused(problem))
                .setExecutionExceptionHandler((problem, failed, parsed) -> failed(problem, err));
        int code;
        try {
            code = command.execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println("error: out of memory; use fewer threads, or allow more with OPCHAR_JAVA_OPTS=-Xmx8g");
            code = OTHER_FAILURE;
        } catch (Error e) {
            code = failed(e, err);
        }
        if (out.checkError() && code == 0) {
            err.println("error: standard output was closed or is full");
            code = OTHER_FAILURE;
        }
        err.flush();
        return code;
    }

    private static int misused(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        if (command.getParent() == null && !(problem instanceof UnmatchedArgumentException)) {
            command.usage(command.getErr());
            return BAD_INPUT;
        }
        Terminal.print(command.getErr(), "error", describe(problem));
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static String describe(ParameterException problem) {
        if (!(problem instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return String.valueOf(problem.getMessage());
        }
        String word = unmatched.getUnmatched().get(0);
        CommandLine command = problem.getCommandLine();
        if (unmatched.isUnknownOption()) {
            return Names.unknown(
                    "flag",
                    word.replaceFirst("=.*", ""),
                    command.getCommandSpec().optionsMap().keySet());
        }
        return command.getParent() == null
                ? Names.unknown("command", word, command.getSubcommands().keySet())
                : "unexpected argument " + Excerpt.quoted(word) + "; write a list as a,b";
    }

    private static int failed(Throwable problem, PrintWriter err) {
        if (problem instanceof UncheckedIOException unchecked) {
            return failed(requireNonNull(unchecked.getCause()), err);
        }
        if (problem instanceof InterruptedException) {
            return OTHER_FAILURE;
        }
        if (problem instanceof InputException || problem instanceof IOException || problem instanceof ScriptException) {
            Terminal.print(err, "error", String.valueOf(problem.getMessage()));
            return problem instanceof InputException ? BAD_INPUT : OTHER_FAILURE;
        }
        err.println("error: opchar, or a plugin's method, has a fault; please report it with the lines below");
        problem.printStackTrace(err);
        return OTHER_FAILURE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {BuildInfo.description()};
        }
    }
}
