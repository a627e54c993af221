package org.opchar.spark;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.InputException;
import org.opchar.runner.BlockSimulator;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.Study;
import org.opchar.scenarios.study.StudyReader;

/** All that an executor needs to make the driver's cells for itself. It reads nothing from a shared disk. */
@SuppressWarnings("serial") // The JDK's own lists and maps are serializable, though their interfaces do not say so.
final class Shipment implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String study;
    private final Map<String, byte[]> files = new HashMap<>();
    private final Map<String, Double> parameters;
    private final List<String> labels;
    private final ShippedScripts scripts;

    /** Spark keeps one copy of a broadcast value on each executor, so the study is read once there. */
    private transient @Nullable BlockSimulator simulator;

    private Shipment(Plan plan) {
        study = plan.study().source().name();
        parameters = new LinkedHashMap<>(plan.parameters());
        scripts = ShippedScripts.of(plan);
        labels = plan.methods().stream().map(Analysis::label).toList();
    }

    static Shipment of(Plan plan) {
        Shipment shipment = new Shipment(plan);
        shipment.add(plan.study().source());
        plan.study().files().forEach((name, checksum) -> {
            if (!shipment.add(SourceFile.read(name)).sha256().equals(checksum)) {
                throw new InputException("the file has changed since it was read, or is a pipe").at(name);
            }
        });
        return shipment;
    }

    synchronized BlockSimulator simulator() {
        if (simulator == null) {
            Methods methods = scripts.addedTo(Methods.load());
            Study read = StudyReader.read(open(study), methods, this::open);
            simulator = new BlockSimulator(read, parameters, Plan.analyses(read, labels, methods));
        }
        return simulator;
    }

    private SourceFile add(SourceFile file) {
        files.put(file.name(), file.first(Math.toIntExact(file.size())));
        return open(file.name());
    }

    private SourceFile open(String name) {
        return SourceFile.of(name, requireNonNull(files.get(name), name + " was not shipped"));
    }
}
