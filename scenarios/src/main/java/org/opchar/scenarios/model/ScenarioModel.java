package org.opchar.scenarios.model;

import java.util.Map;
import org.opchar.core.text.InputException;

/** A scenario's model, still open in the study's parameters. */
public interface ScenarioModel {
    /** Gives the parameters values. Invalid ones are an {@link InputException}. */
    TrialModel bind(Map<String, Double> parameters, Truths truths);
}
