package org.opchar.reports.explore;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.measures.Measure;
import org.opchar.core.text.Names;
import org.opchar.reports.figures.SeriesStyle;
import org.opchar.reports.format.Json;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;

/**
 * The results that readers can explore.
 *
 * @param measures the first two are shown at the start
 */
public record Explorer(StoredRun run, List<Shown> measures) {
    private static final MathContext VALUE = new MathContext(8);
    private static final MathContext ERROR = new MathContext(4);

    /** A metric of a run with the same settings and methods. */
    public record Shown(String title, StoredRun source, Metric metric) {}

    public static Explorer of(StoredRun run) {
        return new Explorer(
                run,
                Stream.of(
                                run.mainMetrics(),
                                List.of(run.metric(Measure.COVERAGE.key())),
                                run.manifest().hasDesigns()
                                        ? List.of(Metric.TYPE1_IGNORING_FUTILITY)
                                        : List.<Metric>of(),
                                run.costMetrics())
                        .flatMap(List::stream)
                        .filter(run::has)
                        .map(metric -> new Shown(metric.title(), run, metric))
                        .toList());
    }

    /** With these measures first. */
    public Explorer after(List<Shown> first) {
        return new Explorer(
                run,
                Stream.concat(first.stream().filter(shown -> shown.source().has(shown.metric())), measures.stream())
                        .toList());
    }

    /** With {@code <}, {@code >} and {@code &} escaped, so that no text can end the element that holds it. */
    public String json() {
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            out.setHtmlSafe(true);
            out.beginObject().name("exact").value(run.isExact()).name("start").value(start());
            out.name("parameters").beginArray();
            for (String name : run.swept()) {
                out.value(name);
            }
            out.endArray();
            methods(out.name("methods"));
            settings(out.name("settings"));
            out.name("measures").beginArray();
            for (Shown shown : measures) {
                measure(out, shown);
            }
            out.endArray().endObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private int start() {
        Setting central = run.central();
        return IntStream.range(0, run.settings().size())
                .filter(i -> run.settings().get(i).labels().equals(central.labels()))
                .findFirst()
                .orElseThrow();
    }

    private void methods(JsonWriter out) throws IOException {
        out.beginArray();
        for (SeriesStyle look : SeriesStyle.of(run.methods())) {
            out.beginObject()
                    .name("name")
                    .value(look.shown())
                    .name("colour")
                    .value(String.format(Locale.ROOT, "#%06x", look.colour().getRGB() & 0xffffff));
            out.name("dashes")
                    .jsonValue(Arrays.toString(look.dashes()))
                    .name("corners")
                    .jsonValue(Arrays.toString(look.corners()))
                    .endObject();
        }
        out.endArray();
    }

    /** A parameter that a scenario does not use is null there. */
    private void settings(JsonWriter out) throws IOException {
        out.beginArray();
        for (Setting setting : run.settings()) {
            out.beginObject().name("at").beginArray().value(setting.scenario());
            for (String name : run.swept()) {
                out.value(
                        setting.idle().contains(name)
                                ? null
                                : Json.number(setting.point().getOrDefault(name, Double.NaN)));
            }
            out.endArray()
                    .name("note")
                    .value((setting.counts(Metric.TYPE1_ERROR)
                                            && setting.falseNulls().isEmpty()
                                    ? ""
                                    : "H0 has a true effect here"
                                            + (setting.falseNulls().isEmpty()
                                                    ? ""
                                                    : " for " + Names.list(new TreeSet<>(setting.falseNulls())))
                                            + ", so its rejections are not type I errors. ")
                            + (setting.counts(Metric.POWER)
                                    ? ""
                                    : "H1 has no true benefit here, so its rejections are not power."))
                    .endObject();
        }
        out.endArray();
    }

    /** For each setting and method: null, or the value, its error, and a 1 if it is above alpha beyond that. */
    private void measure(JsonWriter out, Shown shown) throws IOException {
        Map<List<String>, Setting> own = shown.source().settings().stream()
                .collect(Collectors.toMap(Setting::labels, setting -> setting, (first, next) -> first));
        out.beginObject()
                .name("title")
                .value(shown.title())
                .name("reference")
                .value(Json.number(run.reference(shown.metric())))
                .name("cells")
                .beginArray();
        for (Setting place : run.settings()) {
            Setting setting = own.getOrDefault(place.labels(), place.withRows(Map.of()));
            out.beginArray();
            for (Manifest.MethodFacts method : run.methods()) {
                MonteCarloEstimate measured = setting.get(shown.metric(), method.label());
                out.jsonValue(
                        !Double.isFinite(measured.value())
                                ? "null"
                                : "[" + brief(measured.value(), VALUE) + "," + brief(measured.mcse(), ERROR)
                                        + (setting.isMarked(shown.metric(), method.label()) ? ",1]" : "]"));
            }
            out.endArray();
        }
        out.endArray().endObject();
    }

    private static String brief(double value, MathContext digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value, digits).stripTrailingZeros().toString()
                : "null";
    }
}
