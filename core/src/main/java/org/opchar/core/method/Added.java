package org.opchar.core.method;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.opchar.core.Internal;

/**
 * Marks an option that its method gained after a release. At its default it stays out of a run's resolved study, so that the
 * folders of that release still hold the same request.
 */
@Internal
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Added {}
