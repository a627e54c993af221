package org.opchar.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.engine.Call;
import org.opchar.engine.Client;
import org.opchar.engine.folder.DerivedFiles;
import org.opchar.reports.format.Csv;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.Words;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Evaluation;

/** The command line as a use case's client: answers to standard output, and all else to standard error. */
final class Terminal implements Client {
    private final PrintWriter out;
    private final PrintWriter err;
    private final Flags.Format format;

    Terminal(PrintWriter out, PrintWriter err) {
        this(out, err, Flags.Format.TABLE);
    }

    Terminal(PrintWriter out, PrintWriter err, Flags.Format format) {
        this.out = out;
        this.err = err;
        this.format = format;
    }

    /** One line. Control characters in users' text would break it, or steer the terminal. */
    static void print(PrintWriter err, String kind, String message) {
        err.println(kind + ": " + Term.spell(message, FlagNames::of).replaceAll("\\p{Cc}+", " "));
    }

    @Override
    public void note(String message) {
        print(err, "note", message);
    }

    @Override
    public void warning(String message) {
        print(err, "warning", message);
    }

    @Override
    public String spell(Call call) {
        return "opchar " + call.useCase() + " " + Words.shell(call.subject()) + FlagNames.of(call.arguments());
    }

    @Override
    public void show(Supplier<String> text, Supplier<Table> table) throws IOException {
        format.print(text, table, out);
    }

    @Override
    public boolean rescue(Table table) throws IOException {
        Csv.write(table, out);
        return true;
    }

    @Override
    public void patients(String sentence) {
        if (format != Flags.Format.TABLE) {
            print(err, "patients", sentence);
        }
    }

    /** Java cannot tell whether each stream is a terminal, so the launcher says. */
    @Override
    public boolean showsWarningsBeside() {
        return Boolean.getBoolean("opchar.terminal") && Boolean.getBoolean("opchar.terminal.out");
    }

    @Override
    public void begin(String part) {
        err.println(part);
    }

    @Override
    public void stored(Path folder, boolean withReport) {
        err.println("Results are in " + folder + (withReport ? "; open " + DerivedFiles.REPORT + " there" : ""));
    }

    @Override
    public Watch watch(Work work) {
        return new Watching(work);
    }

    /** Shows progress, and lets Ctrl-C stop the work in good order. */
    private final class Watching implements Watch {
        private final Work work;
        private final boolean exact;
        private final Interruption interruption = new Interruption();
        private @Nullable ProgressDisplay display;

        Watching(Work work) {
            this.work = work;
            exact = work.evaluation() instanceof Evaluation.Enumerated;
            display = ProgressDisplay.on(
                    err,
                    new ProgressDisplay.Work(exact, work.lengthKnown()),
                    work.onCluster() ? Forecast.onCluster() : Forecast.local());
        }

        @Override
        public void update(long done, long total) {
            requireNonNull(display).update(done, total);
        }

        @Override
        public void guard(Runnable stop) {
            interruption.guard(stop);
        }

        @Override
        public void finished(Results.Effort effort) {
            endDisplay();
            err.println((exact
                            ? "Summed over " + Names.count(effort.simulated(), "outcome")
                            : "Simulated " + Names.count(effort.simulated(), "data set"))
                    + " in "
                    + Numbers.fixed((double) effort.elapsed().toMillis() / 1e3, 1) + " s on "
                    + (work.onCluster() ? "the cluster" : Names.count(effort.threads(), "thread"))
                    + (effort.reused() == 0 ? "" : ", and reused " + Names.count(effort.reused(), "stored one")));
        }

        @Override
        public void stopped(String kept) {
            endDisplay();
            print(err, "stopped", kept);
        }

        @Override
        public void close() {
            endDisplay();
            interruption.close();
        }

        private void endDisplay() {
            if (display != null) {
                display.close();
                display = null;
            }
        }
    }
}
