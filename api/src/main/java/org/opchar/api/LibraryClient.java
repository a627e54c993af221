package org.opchar.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Term;
import org.opchar.engine.Call;
import org.opchar.engine.Client;
import org.opchar.engine.UseCase;
import org.opchar.reports.format.Json;
import org.opchar.reports.stored.Request;

/** The library as a use case's client: it keeps the notes and warnings, and names settings by its own methods. */
class LibraryClient implements Client {
    final List<String> notes = new CopyOnWriteArrayList<>();
    final List<String> warnings = new CopyOnWriteArrayList<>();

    <R> R run(UseCase<R> useCase) throws IOException, InterruptedException {
        try {
            return useCase.run(this);
        } catch (InputException e) {
            throw new InputException(named(String.valueOf(e.getMessage())), e);
        }
    }

    /** For work that writes no files. */
    <R> R runInMemory(UseCase<R> useCase) throws InterruptedException {
        try {
            return run(useCase);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For work that waits for no other thread. */
    <R> R runAtOnce(UseCase<R> useCase) throws IOException {
        try {
            return run(useCase);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void note(String message) {
        notes.add(named(message));
    }

    @Override
    public void warning(String message) {
        warnings.add(named(message));
    }

    /** As Java. */
    @Override
    public String spell(Call call) {
        Map<Boolean, String> calls = call.arguments().stream()
                .filter(argument -> argument.term() != Term.VARY)
                .collect(Collectors.partitioningBy(
                        argument -> argument.term().compareTo(Term.VARY) < 0
                                || argument.term() == Term.SCENARIO
                                || argument.term() == Term.DESIGN,
                        Collectors.mapping(LibraryClient::spell, Collectors.joining())));
        String simulator = "Simulator.of(" + quoted(call.subject()) + ")" + calls.get(true);
        String varied = call.arguments().stream()
                .filter(argument -> argument.term() == Term.VARY)
                .map(argument -> ", " + quoted(argument.values().get(0)))
                .collect(Collectors.joining());
        return switch (call.useCase()) {
                    case Request.SIZE -> "Sizer.of(" + simulator + varied + ")";
                    case Request.CALIBRATE -> "Calibrator.of(" + simulator + ")";
                    case Request.OPTIMIZE -> "Optimizer.of(" + simulator + ")";
                    case Call.GENERATE -> "Generator.of(" + simulator + ")";
                    default -> simulator;
                }
                + calls.get(false)
                + (call.useCase().equals(Call.GENERATE) ? ".run()" : ".runInto(folder)");
    }

    private static String spell(Call.Argument argument) {
        List<String> values = argument.values();
        String inside = switch (argument.term()) {
            case SEED, REPLICATES, REPLICATE -> values.get(0) + "L";
            case SET -> quoted(values.get(0)) + ", " + values.get(1);
            case SCENARIOS, DESIGNS, METHODS, DRIFT, SCENARIO, DESIGN, HYPOTHESIS ->
                values.stream().map(LibraryClient::quoted).collect(Collectors.joining(", "));
            case PLUGIN -> "Path.of(" + quoted(values.get(0)) + ")";
            case ON -> "";
            default -> String.join(", ", values);
        };
        return "." + name(argument.term()) + "(" + inside + ")";
    }

    private static String quoted(String text) {
        return Json.GSON.toJson(text);
    }

    private static String named(String message) {
        return Term.spell(message, LibraryClient::name);
    }

    private static String name(Term term) {
        return switch (term) {
            case EXACT -> "withExactSums";
            case SET -> "withParameter";
            case SCENARIO -> "withScenarios";
            case DESIGN -> "withDesigns";
            case ON -> "withCutOffsForEstimates";
            case VARY -> "the parameter of Sizer.of";
            case OUTCOME -> "withReading of outcome:";
            case RUN_COMMAND -> "Simulator";
            case ANALYZE_COMMAND -> "Analyzer";
            case INSPECT_COMMAND -> "its results' notes";
            case INIT_COMMAND -> "Starter";
            case DOCX -> "the Word report";
            case REPORT_COMMAND -> "Reports.rebuild";
            default ->
                Pattern.compile("_(.)")
                        .matcher("with_" + Keywords.of(term))
                        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
        };
    }
}
