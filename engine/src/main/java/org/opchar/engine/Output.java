package org.opchar.engine;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The folder that results go to.
 *
 * @param folder null to have one chosen
 * @param force whether that folder is taken whatever it holds
 */
public record Output(@Nullable Path folder, boolean force, boolean withReport, boolean keepsReplicates) {}
