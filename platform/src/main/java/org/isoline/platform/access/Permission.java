package org.isoline.platform.access;

/** What a route asks of its caller. Every route names one. */
public enum Permission {
    /** No credential is needed, or the route checks one of its own, such as a signature. */
    PUBLIC,
    /** Send samples, admissions and results. */
    SEND,
    /** See beds, patients and alarms. */
    VIEW,
    /** Acknowledge and pause alarms, and change one patient's monitoring. */
    RESPOND,
    /** Change the limits of a ward or the hospital. */
    ADMINISTER
}
