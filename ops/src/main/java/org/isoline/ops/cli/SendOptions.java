package org.isoline.ops.cli;

import java.time.Clock;
import java.util.List;
import org.isoline.ingest.feed.Feed;
import org.isoline.ingest.feed.Player;
import org.isoline.ingest.http.RemoteIntake;
import org.isoline.ingest.intake.Intake;
import org.isoline.ops.wiring.Lifetime;
import org.isoline.platform.config.Spellings;
import org.isoline.platform.http.HttpSettings;
import org.isoline.platform.input.BadInputException;
import picocli.CommandLine.Option;

/** The flags of every command that feeds a running Isoline. */
final class SendOptions {
    private static final String TOKEN = "ISOLINE_API_TOKEN";

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "Where Isoline is; the token is taken from " + TOKEN + ". Default: ${DEFAULT-VALUE}.")
    private String url = "http://127.0.0.1:" + HttpSettings.DEFAULT.port();

    Intake intake() {
        String token = System.getenv().getOrDefault(TOKEN, "").strip();
        if (!token.matches("[ -~]+")) {
            throw new BadInputException(
                    "set " + TOKEN + " to the server's, or to a token from 'isoline token add NAME --role gateway'");
        }
        try {
            return new RemoteIntake(Spellings.url(url), token);
        } catch (IllegalArgumentException malformed) {
            throw new BadInputException("--url: " + malformed.getMessage(), malformed);
        }
    }

    /** Returns when the feeds have ended, or on Ctrl-C. */
    void play(List<Feed> feeds, double speed) throws InterruptedException {
        try (Lifetime lifetime = new Lifetime()) {
            Player player = lifetime.add(Player.start(feeds, speed, intake(), Clock.systemUTC()));
            if (lifetime.await(player.done()::isDone)) {
                Intake.await(player.done());
            }
        }
    }
}
