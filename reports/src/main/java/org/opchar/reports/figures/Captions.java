package org.opchar.reports.figures;

import java.util.List;
import java.util.OptionalDouble;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;

/** The words around a run's figures. Each part of a caption after the first starts with a space. */
record Captions(StoredRun run) {

    static String titles(List<Metric> metrics) {
        if (metrics.size() == 2
                && metrics.get(0).measure().equals(metrics.get(1).measure())
                && !metrics.get(0).isRate()) {
            return metrics.get(0).title() + " and " + metrics.get(1).hypothesis();
        }
        String all = Words.and(metrics.stream().map(Metric::title).toList());
        return all.replaceAll(
                        metrics.stream().anyMatch(Metric::isRate) ? " under H[01]" : " under H[01](?=.* under )", "")
                .replace(" Power", " power")
                .replace(" Bias", " bias");
    }

    String bars(List<Metric> metrics) {
        return (run.isExact()
                        ? " The values are exact."
                        : " Bars are 95% Monte Carlo intervals from " + replicates()
                                + "; a marker may hide a short one.")
                + Scale.explain(run, metrics);
    }

    String tradeOff() {
        return "One point per method; upper left is best."
                + (run.settings().size() == 1
                        ? ""
                        : " Type I error is the highest over "
                                + Names.count(run.counting(Metric.TYPE1_ERROR).size(), "setting")
                                + ", and power the mean over those with a true benefit"
                                + (run.isExact() ? "." : "; the mean's interval is conservative."))
                + bars(List.of(Metric.TYPE1_ERROR, Metric.POWER));
    }

    /** {@code hidden} is what a square takes the worst over. */
    String heatMap(Metric metric, List<String> hidden, List<Setting> settings) {
        OptionalDouble error = run.largestError(metric, settings);
        return "A panel per method."
                + (hidden.isEmpty() ? "" : " Each square shows the worst value over " + Words.and(hidden) + ".")
                + (metric.equals(Metric.TYPE1_ERROR)
                        ? " A dot marks a rate above alpha" + (run.isExact() ? "." : " beyond Monte Carlo error.")
                        : "")
                + (error.isEmpty() || run.isExact()
                        ? ""
                        : " With " + replicates() + ", 95% Monte Carlo intervals are at most ±"
                                + Numbers.significant(Normal.Z_95 * error.getAsDouble(), 2) + ".")
                + Scale.explain(run, List.of(metric)).replace("line marks", "line in the key marks");
    }

    /** A figure travels without its report, so it names its failures, and its patients, who may be synthetic. */
    String provisos(List<Setting> settings) {
        double failed = run.mostFailed();
        List<String> files = run.manifest().dataFiles().stream()
                .map(file -> file.file().replaceFirst(".*[/\\\\:]", ""))
                .toList();
        return (run.manifest().isPartial() ? " The run is partial." : "")
                + (failed == 0
                        ? ""
                        : " Up to " + Words.percent(failed)
                                + " of a setting's fits failed; they count as non-rejections, and give no estimate.")
                + (settings.stream().map(Setting::scenario).distinct().anyMatch(run.manifest()::readsPatients)
                        ? " Patients are from " + Names.list(files) + "."
                        : "");
    }

    private String replicates() {
        return Names.count(run.manifest().replicates(), "replicate");
    }
}
