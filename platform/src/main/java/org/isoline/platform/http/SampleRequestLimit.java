package org.isoline.platform.http;

import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.isoline.platform.job.ConcurrencyLimit;

/** Makes posted chunks take turns at the cores. A turn ends when the chunk has been read, not when it is stored. */
final class SampleRequestLimit extends Handler.Wrapper {
    private static final String SAMPLES = "/api/v1/samples";

    private final ConcurrencyLimit limit = new ConcurrencyLimit();

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        return SAMPLES.equals(request.getHttpURI().getPath())
                ? limit.run(() -> super.handle(request, response, callback))
                : super.handle(request, response, callback);
    }
}
