package org.isoline.lab.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One self-contained page: it has no script and fetches nothing. Everything passed in is shown as text. */
public final class HtmlPage {
    private final String title;
    private final List<String> sections = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();

    public HtmlPage(String title) {
        this.title = title;
    }

    /** Starts a section, which the top of the page links to. */
    public HtmlPage heading(String text) {
        sections.add(text);
        return append("<h2 id=\"s" + sections.size() + "\">" + Markup.escape(text) + "</h2>");
    }

    public HtmlPage subheading(String text) {
        return append(Markup.element("h3", text));
    }

    public HtmlPage paragraph(String text) {
        return append(Markup.element("p", text));
    }

    public HtmlPage add(Table table) {
        return append(table.html());
    }

    /** Charts stand side by side as far as they fit. */
    public HtmlPage add(Chart chart) {
        return append(chart.html());
    }

    public HtmlPage add(EcgSheet sheet) {
        return append(sheet.html());
    }

    /** What {@code content} adds to this page stays folded under the label until the reader opens it. */
    public HtmlPage folded(String label, Runnable content) {
        append("<details>" + Markup.element("summary", label));
        content.run();
        return append("</details>");
    }

    private HtmlPage append(String html) {
        body.append(html).append('\n');
        return this;
    }

    public void write(Path file) throws IOException {
        StringBuilder links = new StringBuilder();
        for (int i = 0; i < sections.size(); i++) {
            links.append("<a href=\"#s" + (i + 1) + "\">" + Markup.escape(sections.get(i)) + "</a> ");
        }
        String page = """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>%1$s</title><style>%2$s</style></head>
                <body><h1>%1$s</h1><nav>%3$s</nav>
                %4$s</body></html>
                """.formatted(Markup.escape(title), style(), links, body);
        Files.write(file, page.getBytes(StandardCharsets.UTF_8));
    }

    private static String style() throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream("page.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
