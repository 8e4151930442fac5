package org.isoline.platform.http;

import org.isoline.platform.access.Permission;

/** A method and path that the server answers, and what it asks of the caller. */
public record Route(String method, String path, Permission permission) {}
