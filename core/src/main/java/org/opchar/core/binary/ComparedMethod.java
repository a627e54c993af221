package org.opchar.core.binary;

import org.opchar.core.method.Method;

/** One of the eight methods that a single paper compares. */
interface ComparedMethod<O extends Record> extends Method<O> {
    @Override
    default String source() {
        return "Kotecha, Schwartz, Ventz and Trippa (2024), arXiv:2408.13409";
    }
}
