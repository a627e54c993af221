package org.opchar.core.method;

import org.opchar.core.Internal;

/** A warning about one of a method's options. */
@Internal
public record Caution(String option, String text) {}
