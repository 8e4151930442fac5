package org.isoline.ecg;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Public only because another part of Isoline needs it. It is not supported, and may change in any release. */
@Documented
@Retention(RetentionPolicy.CLASS)
public @interface Internal {}
