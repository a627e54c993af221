package org.opchar.r;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.opchar.core.analysis.NamedOptions;
import org.opchar.core.script.Declaration;
import org.opchar.core.script.Reply;
import org.opchar.core.script.Returns;
import org.opchar.core.script.Script;
import org.opchar.core.script.ScriptEstimand;
import org.opchar.core.script.ScriptLanguage;
import org.opchar.core.script.ScriptMethod;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;

/** Makes methods of what an R file declares. The order of the messages' parts is that of {@code worker.R}. */
public final class RLanguage implements ScriptLanguage {
    private static final int LONGEST_MESSAGE = 200;

    /** For the service loader. */
    public RLanguage() {}

    @Override
    public boolean reads(String fileName) {
        return fileName.toLowerCase(Locale.ROOT).endsWith(".r");
    }

    @Override
    public List<ScriptMethod> load(Script script) {
        WorkerPool pool = new WorkerPool(script);
        Message.Reader greeting = pool.greeting().reader();
        String fingerprint = script.text() + greeting.texts();
        Set<String> unread = Set.copyOf(greeting.texts());
        List<ScriptMethod> methods = new ArrayList<>();
        for (int left = greeting.count(); left > 0; left--) {
            String place = script.name() + ":" + greeting.count();
            methods.add(InputException.at(place, () -> method(script, greeting, unread, fingerprint, pool)));
        }
        if (methods.isEmpty()) {
            throw new InputException("it declares no method; call opchar_method() in it").at(script.name());
        }
        return methods;
    }

    private static ScriptMethod method(
            Script script, Message.Reader in, Set<String> unread, String fingerprint, WorkerPool pool) {
        Declaration declaration = new Declaration(
                script,
                in.text(),
                in.text(),
                in.texts().stream().map(Declaration::outcome).collect(Collectors.toSet()),
                in.flag(),
                in.texts().stream()
                        .map(name -> InputException.at("estimand", () -> Keywords.parse(ScriptEstimand.class, name)))
                        .toList(),
                options(in),
                unread,
                fingerprint);
        Optional<Returns> returns =
                Optional.of(in.texts()).filter(names -> !names.isEmpty()).map(Returns::new);
        Duration patience = Duration.ofMillis((long) (1000 * in.number()));
        return new ScriptMethod(
                declaration,
                (data, options, question, seed) ->
                        reply(pool.ask(FitRequest.of(declaration.id(), data, options, question, seed), patience)),
                returns);
    }

    private static NamedOptions options(Message.Reader in) {
        List<NamedOptions.Named> options = new ArrayList<>();
        for (String name : in.texts()) {
            String mode = in.text();
            Class<?> type =
                    mode.equals("character") ? String.class : mode.equals("logical") ? Boolean.class : Double.class;
            List<Object> values = new ArrayList<>();
            for (int left = in.count(); left > 0; left--) {
                values.add(
                        type.equals(String.class)
                                ? in.text()
                                : type.equals(Boolean.class) ? (Object) in.flag() : (Object) in.number());
            }
            options.add(new NamedOptions.Named(name, type, values.size() == 1 ? values.get(0) : List.copyOf(values)));
        }
        return new NamedOptions(options);
    }

    private static Reply reply(Message message) {
        Message.Reader in = message.reader();
        boolean drew = in.flag();
        Optional<String> error = in.texts().stream().findFirst().map(text -> "R error: " + excerpt(text));
        List<String> warnings =
                in.texts().stream().map(text -> "R warned: " + excerpt(text)).toList();
        Map<String, Double> values = new LinkedHashMap<>();
        in.texts().forEach(name -> values.put(name, in.number()));
        return new Reply(values, error, warnings, drew);
    }

    /** A message may hold patients' data, and ends up in tables. */
    static String excerpt(String message) {
        return Excerpt.of(message.strip().replaceAll("[\\s\\p{Cc}]+", " "), LONGEST_MESSAGE);
    }
}
