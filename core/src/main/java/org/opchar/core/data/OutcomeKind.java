package org.opchar.core.data;

/** What an outcome's numbers mean. */
public enum OutcomeKind {
    /** 0 or 1. */
    BINARY,
    /** Any finite number. */
    CONTINUOUS
}
