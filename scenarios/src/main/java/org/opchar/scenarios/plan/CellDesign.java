package org.opchar.scenarios.plan;

import org.opchar.core.design.Protocol;
import org.opchar.scenarios.model.TrialModel;

/**
 * A design as it is in one cell.
 *
 * @param model draws its trial, at the largest size that it can reach; designs of one size and allocation share theirs
 * @param signature all that decides its results, but for the scenario and the row's method
 */
public record CellDesign(String name, TrialModel model, Protocol protocol, String signature) {}
