package org.opchar.core.script;

/** A user's file of methods, as it was when it was read. {@code name} is its path. */
public record Script(String name, String text) {}
