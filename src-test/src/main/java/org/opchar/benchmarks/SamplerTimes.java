package org.opchar.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.TableReader;

/** The common-atoms sampler and the random forest. As their baselines do, the times leave out start-up and compilation. */
final class SamplerTimes {
    private static final Path FILE = Path.of("core/src/test/resources/common-atoms/speed.csv");
    private static final int RUNS = 5;

    private SamplerTimes() {}

    static void print() throws IOException, InterruptedException {
        System.out.println(
                "CPU time of one analysis of 100 treated patients and 600 controls, as the mean of five after a first");
        Analysis chain = method("ca-ppmx").with("standardize", "false").prepare();
        double once = seconds(chain, FILE);
        Path large = Launch.of("./opchar", "generate", "common-atoms", "--scenario", "cam", "--set", "n1=1000")
                .output();
        double tenfold = seconds(chain, large);
        System.out.printf(
                Locale.ROOT,
                "  a chain of 6,000 iterations, which takes %.1f times as long with ten times the patients%n    opchar %12.1f us%n",
                tenfold / once,
                1e6 * once);
        Analysis few =
                method("ca-ppmx").with("standardize", "false").with("k", "3").prepare();
        System.out.printf(
                Locale.ROOT,
                "    with both held to three clusters, ten times the patients take %.1f times as long%n",
                seconds(few, large) / seconds(few, FILE));
        Baselines.sampler(
                once, seconds(method("ps-stratified").with("score", "forest").prepare(), FILE), FILE);
    }

    private static MethodChoice<?> method(String id) {
        return MethodChoice.of(Methods.load().get(id), Question.DEFAULT);
    }

    private static double seconds(Analysis analysis, Path file) {
        Patients patients = PatientReader.read(
                TableReader.read(List.of(file.toString()), FileSettings.KEYS), FileSettings.KEYS, Patients.TRIAL);
        long start = 0;
        for (int run = 0; run <= RUNS; run++) {
            start = run == 1 ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() : start;
            if (analysis.run(patients.asTrial(null), RandomStream.of(run)) instanceof Fit.Failure failure) {
                throw new IllegalStateException(failure.reason());
            }
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9 / RUNS;
    }
}
