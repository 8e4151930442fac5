package org.isoline.alerting.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.schemas.avro.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
    private static final URI OWN = URI.create("https://isoline.example/");

    private final Page page = new Exchange("receivers: {nurse: {type: console}}")
            .hears(Story.elevation("ICU 7").raised())
            .pages()
            .get(0);

    @TempDir
    private Path folder;

    @Test
    void aLinkOutlivesARestartButIsNoGoodAtAnotherInstallation() {
        String token = tokenFrom(links("", folder));
        assertThat(links("", folder).verify(token))
                .contains(new Links.Grant("ICU 7/ST_ELEVATION", 1, "nurse", Story.ONSET.plus(Duration.ofHours(4))));
        assertThat(links("", folder.resolve("other")).verify(token)).isEmpty();
    }

    @Test
    void noByteOfATokenCanBeChangedOrLeftOff() {
        Links links = links("", folder);
        byte[] token = Base64.getUrlDecoder().decode(tokenFrom(links));
        for (int i = 0; i < token.length; i++) {
            byte[] changed = token.clone();
            changed[i] ^= 1;
            assertThat(links.verify(Base64.getUrlEncoder().encodeToString(changed)))
                    .isEmpty();
            assertThat(links.verify(Base64.getUrlEncoder().encodeToString(Arrays.copyOf(token, i))))
                    .isEmpty();
        }
        assertThat(links.verify("not a token")).isEmpty();
    }

    /** Links in pages outlive an upgrade. */
    @Test
    void aTokenOfVersionOneStillOpens() {
        assertThat(links("links: {secret: {env: SECRET}}", folder)
                        .verify("zjpjDk2m0sqUEKlHYVHODzEgMTc3MjQ1NzU1MCBudXJzZSBJQ1UgNy9TVF9FTEVWQVRJT04"))
                .map(Links.Grant::receiver)
                .contains("nurse");
    }

    @Test
    void theStationLinkEncodesItsParts() {
        assertThat(links("", folder).toStation(page.getAlarm(), false))
                .hasToString("https://isoline.example/#/stay/stay-ICU%207/alarm/ICU%207%2FST_ELEVATION");
    }

    private String tokenFrom(Links links) {
        return links.toAcknowledge(page).orElseThrow().getPath().substring(Links.PATH.length());
    }

    private static Links links(String yaml, Path dataFolder) {
        return new Links(Exchange.settings(yaml).links(), OWN, dataFolder);
    }
}
