package org.isoline.platform.access;

import java.time.Duration;

/** How an attempt to sign in ended. */
public sealed interface SignIn {
    record Accepted(Session session) implements SignIn {}

    /** The name or the password was wrong; which one is not told. */
    record Refused() implements SignIn {}

    /** The password was not even tried. */
    record Throttled(Duration retryAfter) implements SignIn {}
}
