package org.isoline.alerting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.platform.input.BadInputException;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagingSettingsTest {
    private static final URI HOOK = URI.create("http://127.0.0.1:1/hook");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            routes: [{to: nures}]                                  | there is no receiver or rota 'nures'; there are: nurse
            routes: [{ward: icu, to: nurse}]                       | could miss an alarm
            routes: [{to: nurse}, {ward: icu, to: nurse}]          | never reached
            routes: [{condition: asystolie, to: nurse}]            | asystolie
            routes: [{ward: [], to: nurse, escalate: {to: nurse}}] | after is missing
            routes: [{to: nurse, repeat-every: 5}]                 | not a duration with its unit
            routes: [{to: nurse, prioirty: high}]                  | prioirty is not a setting here
            time-zone: CET                                         | not a region's time zone
            rotas: {night: {otherwise: nurse}}                     | need the hospital's time-zone
            links: {secret: hunter2}                               | is a secret
            links: {secret: {env: PASSWORD}}                       | at least 16 characters
            heartbeat: {url: "http://watchdog.example:/beat"}      | its port is empty
            heartbeat: {every: 10s}                                | url is missing
            """)
    void aMistakeIsNamedWithItsLine(String line, String cause) {
        assertThatThrownBy(() -> Exchange.settings("receivers:\n  nurse: {type: console}\n" + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause)
                .hasMessageMatching("configuration\\D+3\\b.*");
    }

    @Test
    void theWebhookFlagAddsAFeedAndWarnsWhenItIsUnsigned() {
        PagingSettings empty = PagingSettings.read(Section.empty());
        assertThat(empty.withWebhook(HOOK, Map.of()).warnings())
                .singleElement()
                .asString()
                .contains("unsigned");
        PagingSettings signed =
                empty.withWebhook(HOOK, Map.of("ISOLINE_WEBHOOK_SECRET", Exchange.SECRETS.get("SECRET")));
        assertThat(signed.warnings()).isEmpty();
        assertThat(signed.routing().feeds()).containsExactly("webhook");
    }

    @Test
    void theWebhookFlagDoesNotReplaceAReceiverOfTheSameName() {
        PagingSettings settings =
                Exchange.settings("receivers: {webhook: {type: console}}").withWebhook(HOOK, Map.of());
        assertThat(settings.routing().receivers()).hasSize(2);
    }

    @Test
    void aMalformedSecretIsRefusedWithoutBeingShown() {
        assertThatThrownBy(
                        () -> Exchange.settings("").withWebhook(HOOK, Map.of("ISOLINE_WEBHOOK_SECRET", "not base64!")))
                .hasMessageContaining("must be whsec_ followed by base64")
                .hasMessageNotContaining("not base64!");
    }

    @Test
    void everyExampleInTheManualIsAccepted() throws IOException {
        String manual = Files.readString(Prerequisites.projectRoot().resolve("docs/paging.md"));
        Map<String, String> environment = new HashMap<>();
        Pattern.compile("env: (\\w+)")
                .matcher(manual)
                .results()
                .forEach(name -> environment.put(
                        name.group(1),
                        name.group(1).endsWith("URL") ? HOOK.toString() : Exchange.SECRETS.get("SECRET")));
        assertThat(Pattern.compile("(?s)```yaml\n(paging:.*?)```")
                        .matcher(manual)
                        .results())
                .hasSizeGreaterThan(5)
                .allSatisfy(example -> {
                    Section file = ConfigurationFile.parse(example.group(1), environment);
                    PagingSettings.read(file.section("paging"));
                    file.refuseUnknownKeys();
                });
    }
}
