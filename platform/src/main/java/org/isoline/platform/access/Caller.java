package org.isoline.platform.access;

/** Who made a request. The name is the one that commands and the audit topic record. */
public record Caller(String name, AccessRole role) {}
