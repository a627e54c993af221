package org.opchar.scenarios.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads YAML 1.2 into {@link Value}s. It builds no objects from tags, so a file can never run code. */
public final class YamlReader {

    private static final Set<String> NOTHING = Set.of("", "~", "null");

    /** The library quotes the file without a limit. */
    private static final int LONGEST_PROBLEM = 160;

    private final SourceFile file;
    private final String text;
    private int values;

    private YamlReader(SourceFile file) {
        if (file.size() > Limits.YAML_MEGABYTES << 20) {
            throw SourceFile.tooLarge(file.name(), "the YAML file", Limits.YAML_MEGABYTES);
        }
        this.file = file;
        text = TypingSlips.tidy(file.text());
    }

    public static Value read(SourceFile file) {
        return new YamlReader(file).root();
    }

    private Value root() {
        LoadSettings settings = LoadSettings.builder()
                .setMaxAliasesForCollections(Limits.YAML_VALUES)
                .build();
        try {
            requireShallow(settings);
            Node root = new Compose(settings)
                    .composeString(text)
                    .orElseThrow(() -> new InputException("the file is empty").at(file.name()));
            return convert(root, place(root.getStartMark(), ""), 0);
        } catch (MarkedYamlEngineException e) {
            String context = e.getContextMark().isEmpty()
                            || e.getContext() == null
                            || e.getContext().isEmpty()
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + place(e.getContextMark(), "").line() + ")";
            String advice = Stream.of(e.getProblemMark(), e.getContextMark())
                    .flatMap(Optional::stream)
                    .flatMap(mark -> text.lines().skip(mark.getLine()).limit(1))
                    .map(TypingSlips::advice)
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElse("");
            throw new InputException(
                            "not valid YAML: " + Excerpt.of(e.getProblem(), LONGEST_PROBLEM) + context + advice, e)
                    .at(place(e.getProblemMark(), ""));
        } catch (ReaderException e) {
            long line = 1
                    + text.codePoints()
                            .takeWhile(c -> c != e.getCodePoint())
                            .filter(c -> c == '\n')
                            .count();
            throw new InputException("not valid YAML: " + e.getMessage(), e).at(new Place(file.name(), line, ""));
        } catch (YamlEngineException | NumberFormatException e) {
            // The second is for an escape such as \\UFFFFFFFF.
            throw new InputException(
                            "not valid YAML: " + Excerpt.of(String.valueOf(e.getMessage()), LONGEST_PROBLEM), e)
                    .at(file.name());
        }
    }

    /** The library composes by recursion, and holds every node, so depth and size are checked first. */
    private void requireShallow(LoadSettings settings) {
        int depth = 0;
        int written = 0;
        for (Event event : new Parse(settings).parseString(text)) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > Limits.YAML_DEPTH) {
                throw tooDeep(place(event.getStartMark(), ""));
            }
            if (event instanceof NodeEvent && ++written > Limits.YAML_VALUES) {
                throw tooMany(place(event.getStartMark(), ""));
            }
        }
    }

    private Value convert(Node node, Place place, int depth) {
        if (depth > Limits.YAML_DEPTH) {
            throw tooDeep(place);
        }
        if (++values > Limits.YAML_VALUES) {
            throw tooMany(place);
        }
        if (node instanceof SequenceNode sequence) {
            if (sequence.getFlowStyle() == FlowStyle.FLOW) {
                requireWhole(sequence.getValue(), place);
            }
            List<Value> items = new ArrayList<>();
            for (Node item : sequence.getValue()) {
                String key = place.key() + "[" + (items.size() + 1) + "]";
                items.add(convert(item, place(item.getStartMark(), key), depth + 1));
            }
            return new Value(place, null, List.copyOf(items), null);
        }
        if (node instanceof MappingNode mapping) {
            return new Value(place, null, null, entries(mapping, place, depth));
        }
        ScalarNode scalar = (ScalarNode) node;
        boolean nothing = scalar.isPlain() && NOTHING.contains(scalar.getValue());
        if (scalar.isPlain() && TypingSlips.isBulleted(scalar.getValue())) {
            throw new InputException("start each item of a list with a plain hyphen, not a dash or bullet").at(place);
        }
        return new Value(place, nothing ? null : text(scalar), null, null);
    }

    private static String text(ScalarNode scalar) {
        return scalar.isPlain() ? TypingSlips.unquoted(scalar.getValue()) : scalar.getValue();
    }

    /** Inside [ ], YAML ends a value at every comma, even one that belongs to a formula or a number. */
    private void requireWhole(List<Node> items, Place place) {
        List<ScalarNode> plain = items.stream()
                .flatMap(item ->
                        item instanceof ScalarNode scalar && scalar.isPlain() ? Stream.of(scalar) : Stream.empty())
                .toList();
        if (plain.stream().anyMatch(item -> TypingSlips.isCutShort(item.getValue()))) {
            throw new InputException("inside [ ], YAML ends a value at a comma; put the whole expression in quotes")
                    .at(place);
        }
        boolean spaced = IntStream.range(1, plain.size()).anyMatch(i -> !touch(plain.get(i - 1), plain.get(i)));
        for (int i = 1; i < plain.size(); i++) {
            String before = plain.get(i - 1).getValue();
            String after = plain.get(i).getValue();
            if (touch(plain.get(i - 1), plain.get(i)) && TypingSlips.splitsNumber(before, after, spaced)) {
                throw new InputException(Excerpt.quoted(before + "," + after)
                                + " may be one number or two; write numbers without commas,"
                                + " and put a space after each comma of the list")
                        .at(place);
            }
        }
    }

    /** Whether only a comma stands between them. */
    private static boolean touch(Node first, Node second) {
        return first.getEndMark().orElseThrow().getIndex() + 1
                == second.getStartMark().orElseThrow().getIndex();
    }

    private Map<String, Value> entries(MappingNode mapping, Place parent, int depth) {
        if (mapping.getValue().size() > Limits.YAML_KEYS) {
            throw new InputException(Limits.passed("this mapping", Limits.YAML_KEYS, "key")).at(parent);
        }
        Map<String, Value> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode name)) {
                throw new InputException("a key must be a name")
                        .at(place(entry.getKeyNode().getStartMark(), parent.key()));
            }
            String key = text(name);
            Place place = place(name.getStartMark(), parent.key().isEmpty() ? key : parent.key() + "." + key);
            Value value = convert(entry.getValueNode(), place, depth + 1);
            Value earlier = entries.put(key, value);
            if (earlier != null) {
                throw value.error(
                        "this key is already given on line " + earlier.place().line());
            }
            if (mapping.getFlowStyle() == FlowStyle.FLOW
                    && entry.getValueNode() instanceof ScalarNode scalar
                    && scalar.isPlain()
                    && TypingSlips.isCutShort(scalar.getValue())) {
                throw value.error(
                        "inside { }, YAML ends a value at a comma; put the whole expression in straight quotes");
            }
            if (mapping.getFlowStyle() == FlowStyle.FLOW
                    && key.matches("\\d+%?|[\\w-]+:.+")
                    && value.items().isEmpty()) {
                throw value.error(
                        key.contains(":")
                                ? "put a space after the colon"
                                : "inside { }, YAML ends a value at a comma; write numbers without commas");
            }
        }
        return entries;
    }

    private Place place(Optional<Mark> mark, String key) {
        return new Place(file.name(), mark.map(Mark::getLine).orElse(0) + 1L, key);
    }

    private static InputException tooDeep(Place place) {
        return new InputException("values are nested more than " + Limits.YAML_DEPTH + " deep, which is the limit")
                .at(place);
    }

    private static InputException tooMany(Place place) {
        return new InputException(Limits.passed("with its aliases expanded, the file", Limits.YAML_VALUES, "value"))
                .at(new Place(place.file(), place.line(), ""));
    }
}
