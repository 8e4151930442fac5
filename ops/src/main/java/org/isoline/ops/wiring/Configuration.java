package org.isoline.ops.wiring;

import org.isoline.alerting.PagingSettings;
import org.isoline.ingest.gateway.GatewaySettings;
import org.isoline.platform.config.Section;
import org.isoline.platform.http.HttpSettings;
import org.isoline.processors.ProcessorSettings;
import org.isoline.station.StationSettings;

/** The whole configuration file, read and checked. Every role reads all of it, so that one file serves them all. */
public record Configuration(
        ClusterSection cluster,
        HttpSettings http,
        GatewaySettings gateway,
        ProcessorSettings processor,
        PagingSettings paging,
        StationSettings station) {
    /** Fails on the first mistake, with its line. It connects to nothing. */
    public static Configuration read(Section top) {
        Configuration configuration = new Configuration(
                ClusterSection.read(top),
                HttpSettings.read(top.section("http")),
                GatewaySettings.read(top.section("gateway")),
                ProcessorSettings.read(top),
                PagingSettings.read(top.section("paging")),
                StationSettings.read(top.section("station")));
        top.refuseUnknownKeys();
        return configuration;
    }

    public Configuration withCluster(ClusterSection changed) {
        return new Configuration(changed, http, gateway, processor, paging, station);
    }

    public Configuration withHttp(HttpSettings changed) {
        return new Configuration(cluster, changed, gateway, processor, paging, station);
    }

    public Configuration withPaging(PagingSettings changed) {
        return new Configuration(cluster, http, gateway, processor, changed, station);
    }
}
