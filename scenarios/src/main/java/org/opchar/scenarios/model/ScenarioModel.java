package org.opchar.scenarios.model;

import java.util.Map;
import org.opchar.core.text.InputException;

/** A scenario's model, still open in the study's parameters. */
public interface ScenarioModel {
    /** The trial's own size and arms, which a design may replace. */
    Allocation allocation();

    /** Gives the parameters values, and the trial its size and arms. Invalid ones are an {@link InputException}. */
    TrialModel bind(Map<String, Double> parameters, Allocation.Arms arms, Truths truths);
}
