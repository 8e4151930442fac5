package org.isoline.alerting.console;

import java.io.PrintStream;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.isoline.alerting.channel.Channel;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.schemas.avro.PageKind;

/** Prints a line for each page that matters to someone watching. It prints no identity and no signed link. */
public record ConsoleChannel(PrintStream out) implements Channel {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    @Override
    public DeliveryOutcome send(OutgoingPage message) {
        out.println(TIME.format(message.page().getCreatedAt().atZone(message.zone()))
                + (message.page().getKind() == PageKind.SOUND ? "  PAGE  " : "        ")
                + message.headline());
        out.flush();
        return DeliveryOutcome.delivered("printed");
    }

    @Override
    public boolean carries(PageKind kind) {
        return kind != PageKind.UPDATE && kind != PageKind.REFRESH;
    }
}
