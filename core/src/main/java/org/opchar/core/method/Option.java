package org.opchar.core.method;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes a component of a method's options. Users write {@code penaltyRate} as {@code penalty_rate}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
    /** What the option does, for {@code opchar list}. */
    String value();

    /** Another name that is read as this option, and never printed; empty for none. */
    String synonym() default "";
}
