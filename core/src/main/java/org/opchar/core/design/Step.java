package org.opchar.core.design;

/** What a look leads to: the trial goes on, or has run its course. */
public sealed interface Step permits Progress, Course {}
