package org.opchar.spark;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Methods;
import org.opchar.core.text.InputException;
import org.opchar.runner.BlockSimulator;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Selection;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.StudyReader;

/** All that an executor needs to make the driver's plan for itself. It reads nothing from a shared disk. */
@SuppressWarnings("serial") // The JDK's own lists and maps are serializable, though their interfaces do not say so.
final class Shipment implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String study;
    private final Map<String, byte[]> files = new HashMap<>();
    private final Selection selection;

    /** Spark keeps one copy of a broadcast value on each executor, so the plan is made once there. */
    private transient @Nullable BlockSimulator simulator;

    private Shipment(Plan plan) {
        study = plan.study().source().name();
        selection = plan.selection();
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
            Methods methods = Methods.load();
            simulator =
                    new BlockSimulator(Plan.of(StudyReader.read(open(study), methods, this::open), selection, methods));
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
