package org.isoline.ops.cli;

import java.net.URI;
import org.isoline.alerting.PagingSettings;
import org.isoline.ops.wiring.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that pages. */
final class PagingOptions {
    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Also sends every alarm event here, signed with ISOLINE_WEBHOOK_SECRET.")
    private @Nullable URI webhook;

    /** Pages are printed too. */
    Configuration addedTo(Configuration configuration) {
        PagingSettings paging = configuration.paging();
        if (webhook != null) {
            paging = paging.withWebhook(webhook, System.getenv());
        }
        return configuration.withPaging(paging.withConsole(System.out));
    }
}
