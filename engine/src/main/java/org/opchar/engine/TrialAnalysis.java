package org.opchar.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Question;
import org.opchar.core.random.RandomStream;
import org.opchar.core.script.Reply;
import org.opchar.core.script.ScriptException;
import org.opchar.core.script.ScriptMethod;
import org.opchar.core.text.InputException;
import org.opchar.reports.trial.PatientCounts;
import org.opchar.reports.trial.TrialReport;
import org.opchar.scenarios.patients.MissingCovariates;
import org.opchar.scenarios.patients.Patients;

/**
 * A real trial with its prepared methods. All that can be refused or noted is known before any of them runs.
 *
 * @param source names the data in messages
 */
record TrialAnalysis(String source, Dataset data, List<Analysis> analyses, PatientCounts census, List<String> notes) {
    /** {@code trial} names the study that is the trial, if the user did. */
    public static TrialAnalysis of(Patients patients, @Nullable String trial, TrialMethods methods) {
        return of(patients.file(), patients.asTrial(trial), methods, patients.notes(), patients.leftOut());
    }

    public static TrialAnalysis of(String source, Dataset data, TrialMethods methods) {
        return of(source, data, methods, List.of(), List.of());
    }

    private static TrialAnalysis of(
            String source, Dataset data, TrialMethods methods, List<String> readersNotes, List<String> unread) {
        List<String> notes = new ArrayList<>(readersNotes);
        List<String> leftOut = new ArrayList<>(unread);
        try {
            List<Analysis> analyses = methods.prepare(data.layout(), notes::add);
            for (String who :
                    MissingCovariates.check(data.studies(), data.covariates(), data.outcomeKind(), analyses)) {
                leftOut.add(who);
                notes.add("left out " + who);
            }
            notes.addAll(Analysis.remarks(Map.of(data.layout(), analyses), Analysis::notes));
            return new TrialAnalysis(source, data, analyses, PatientCounts.of(data, leftOut), List.copyOf(notes));
        } catch (InputException e) {
            throw e.at(source);
        }
    }

    /** Runs the methods in parallel, except that those with one stream go in turn, as they share their work. */
    public TrialReport run(Question question, RandomStream random) {
        List<Analysis> analyses =
                this.analyses.stream().map(each -> settled(each, random)).toList();
        Map<Analysis, Explanation> results = new ConcurrentHashMap<>();
        List.copyOf(analyses.stream()
                        .collect(Collectors.groupingBy(
                                analysis -> analysis.method().streamName()))
                        .values())
                .parallelStream()
                .forEach(group -> group.forEach(analysis -> {
                    analysis.parts(data, random).parallelStream().forEach(Runnable::run);
                    results.put(analysis, analysis.explain(data, random));
                }));
        return new TrialReport(
                source,
                data,
                census,
                question,
                analyses.stream()
                        .map(analysis -> requireNonNull(results.get(analysis)))
                        .toList());
    }

    /** A script's one fit also shows what it returns. */
    private Analysis settled(Analysis analysis, RandomStream random) {
        if (!(analysis.method() instanceof ScriptMethod script)) {
            return analysis;
        }
        try {
            Reply reply = script.tryOn(analysis.choice(), data, random);
            Analysis settled =
                    analysis.choice().replacing(script.settled(List.of(reply))).prepare();
            settled.refusal(data.layout()).ifPresent(reason -> {
                throw new InputException(reason).at(source);
            });
            return settled;
        } catch (ScriptException e) {
            throw e.at(analysis.label() + " on " + source);
        }
    }
}
