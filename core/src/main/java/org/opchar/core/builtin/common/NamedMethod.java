package org.opchar.core.builtin.common;

import org.opchar.core.method.Method;

/** A method that {@code analyze} runs only if it is named, so that it adds nothing to the output of older commands. */
public abstract class NamedMethod<O extends Record> implements Method<O> {
    private final String id;
    private final String summary;
    private final String source;

    protected NamedMethod(String id, String summary, String source) {
        this.id = id;
        this.summary = summary;
        this.source = source;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public boolean runsUnasked() {
        return false;
    }
}
