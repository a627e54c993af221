package org.opchar.scenarios.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.design.Futility;
import org.opchar.core.design.Look;
import org.opchar.core.design.Protocol;
import org.opchar.core.design.Reestimation;
import org.opchar.core.design.Trial;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Names;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.study.Scenario;

/** Designs that run, but would not do what their authors meant. It needs pilots, since counts in calendar time are random. */
record DesignWarnings(Scenario scenario, Consumer<String> notes, Consumer<String> warnings) {
    private static final int PILOTS = 3;
    private static final int MOST_CELLS = 20;

    void examine(List<Cell> cells) {
        Set<List<Object>> seen = new HashSet<>();
        cells.stream()
                .filter(cell -> !cell.designs().isEmpty()
                        && seen.add(List.copyOf(cell.designs().values())))
                .limit(MOST_CELLS)
                .forEach(cell -> cell.designs().values().forEach(design -> examine(cell, design)));
    }

    private void examine(Cell cell, CellDesign design) {
        Protocol protocol = design.protocol();
        Value stated = scenario.design(design.name()).orElseThrow().definition();
        String subject = "scenario " + scenario.name() + ", design " + design.name() + ": ";
        if (protocol.kind().hasEvents()
                && protocol.adaptation().orElse(null) instanceof Reestimation rule
                && rule.most() > protocol.size()) {
            warnings.accept(
                    subject
                            + "at_most asks for more events than there are patients, so such a trial waits for its last one; lower it");
        }
        if (protocol.futility().orElse(null) instanceof Futility rule
                && !rule.quantity().looksAhead()) {
            rule.method().ifPresent(judge -> compareNulls(cell, design, judge, subject));
        }
        boolean losesPatients = scenario.definition().get("trial").has("dropout");
        if (losesPatients && stated.has("simon")) {
            warnings.accept(subject
                    + "with dropout, the first stage waits for n1 outcomes, and the end counts a dropout as no responder,"
                    + " so Simon's error rates do not hold");
        } else if (losesPatients && !stated.has("planned") && protocol.hasInterimLooks() && usesPlanned(stated)) {
            notes.accept(
                    subject
                            + "its rules plan for an outcome from every patient, although some drop out; give it planned to allow for that");
        }
        if (stated.has("efficacy") && !stated.get("efficacy").has("spending")) {
            requireAlphaLeft(cell, design, stated.get("efficacy"), subject);
        }
    }

    /** A rule that tests superiority would stop half the trials of a treatment that is merely as good. */
    private void compareNulls(Cell cell, CellDesign design, Analysis judge, String subject) {
        OutcomeKind kind = design.protocol().kind();
        List<String> others = cell.analyses().stream()
                .filter(row -> row.row().design().equals(design.name()) && !row.isSkipped())
                .filter(row -> Math.signum(row.beyondNull(0, kind)) != Math.signum(judge.beyondNull(0, kind))
                        || (row.sharesScaleWith(judge, kind)
                                && Math.abs(row.beyondNull(0, kind) - judge.beyondNull(0, kind)) > Question.ROUNDING))
                .map(row -> row.row().method())
                .toList();
        if (!others.isEmpty()) {
            warnings.accept(subject + "the futility rule's method, " + judge.label()
                    + ", tests another null hypothesis than " + Names.list(others) + "; give them the same margin");
        }
    }

    private static boolean usesPlanned(Value design) {
        return design.optional("efficacy").has("spending")
                || design.optional("futility").has("conditional_power")
                || design.optional("futility").has("predictive_probability")
                || design.optional("adapt").has("at_most");
    }

    private void requireAlphaLeft(Cell cell, CellDesign design, Value efficacy, String subject) {
        List<List<Integer>> pilots = IntStream.range(0, PILOTS)
                .mapToObj(pilot -> counts(
                        design.protocol(),
                        cell.draw(design, RandomStream.of(pilot), 0).trial()))
                .toList();
        for (Analysis row : cell.analyses()) {
            if (row.row().design().equals(design.name()) && !row.isSkipped()) {
                long spent = pilots.stream()
                        .filter(counts -> !design.protocol().efficacy().leavesAlpha(row.question(), counts))
                        .count();
                String fact =
                        "the interim bounds spend all of " + row.row().method() + "'s alpha, so none is left for auto";
                if (spent == PILOTS) {
                    throw efficacy.error("at the counts that these looks have, " + fact + " (" + cell.describe() + ")");
                }
                if (spent > 0) {
                    warnings.accept(subject + "in some trials " + fact + "; raise those bounds");
                }
            }
        }
    }

    /** 0 for an interim look that comes too late. */
    private static List<Integer> counts(Protocol protocol, Trial trial) {
        Look last = protocol.asPlanned(trial, protocol.looks().size());
        return IntStream.range(1, protocol.looks().size())
                .mapToObj(number -> protocol.asPlanned(trial, number))
                .map(look -> look.time() < last.time() && look.count() < last.count() ? look.count() : 0)
                .toList();
    }
}
