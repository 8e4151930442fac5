package org.isoline.platform.http;

/** A part that answers HTTP requests. All parts in a process share one server. */
public interface Routes {
    void register(Router router);
}
