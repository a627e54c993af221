package org.opchar.scenarios.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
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
    private static final int DEEPEST = 30;
    private static final int MOST_VALUES = 500_000;
    private static final Set<String> NOTHING = Set.of("", "~", "null");

    private final SourceFile file;
    private int values;

    private YamlReader(SourceFile file) {
        this.file = file;
    }

    public static Value read(SourceFile file) {
        return new YamlReader(file).root();
    }

    private Value root() {
        LoadSettings settings =
                LoadSettings.builder().setMaxAliasesForCollections(MOST_VALUES).build();
        try {
            requireShallow(settings);
            Node root = new Compose(settings)
                    .composeString(file.text())
                    .orElseThrow(() -> new InputException("the file is empty").at(file.name()));
            return convert(root, place(root.getStartMark(), ""), 0);
        } catch (MarkedYamlEngineException e) {
            String context = e.getContextMark().isEmpty()
                            || e.getContext() == null
                            || e.getContext().isEmpty()
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + place(e.getContextMark(), "").line() + ")";
            throw new InputException("not valid YAML: " + e.getProblem() + context, e)
                    .at(place(e.getProblemMark(), ""));
        } catch (ReaderException e) {
            long line = 1
                    + file.text()
                            .codePoints()
                            .takeWhile(c -> c != e.getCodePoint())
                            .filter(c -> c == '\n')
                            .count();
            throw new InputException("not valid YAML: " + e.getMessage(), e).at(new Place(file.name(), line, ""));
        } catch (YamlEngineException e) {
            throw new InputException("not valid YAML: " + e.getMessage(), e).at(file.name());
        }
    }

    /** The library composes by recursion, so depth is checked first. */
    private void requireShallow(LoadSettings settings) {
        int depth = 0;
        for (Event event : new Parse(settings).parseString(file.text())) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > DEEPEST) {
                throw tooDeep(place(event.getStartMark(), ""));
            }
        }
    }

    private Value convert(Node node, Place place, int depth) {
        if (depth > DEEPEST) {
            throw tooDeep(place);
        }
        if (++values > MOST_VALUES) {
            throw new InputException("the file holds over " + Names.count(MOST_VALUES, "value")).at(place);
        }
        if (node instanceof SequenceNode sequence) {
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
        return new Value(place, nothing ? null : scalar.getValue(), null, null);
    }

    private Map<String, Value> entries(MappingNode mapping, Place parent, int depth) {
        Map<String, Value> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode name)) {
                throw new InputException("a key must be a name")
                        .at(place(entry.getKeyNode().getStartMark(), parent.key()));
            }
            String key = name.getValue();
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
                    && scalar.getValue().matches("(?s).*\\([^)]*")) {
                throw value.error("inside { }, YAML ends a value at a comma; put the whole expression in quotes");
            }
        }
        return entries;
    }

    private Place place(Optional<Mark> mark, String key) {
        return new Place(file.name(), mark.map(Mark::getLine).orElse(0) + 1L, key);
    }

    private static InputException tooDeep(Place place) {
        return new InputException("values are nested more than " + DEEPEST + " deep").at(place);
    }
}
