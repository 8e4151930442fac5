package org.isoline.ops.station;

import com.google.gson.Gson;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isoline.ops.RunningIsoline;
import org.isoline.testkit.Prerequisites;

/** The installed Chromium under Playwright, which downloads nothing. Without Chromium or Node, the test skips. */
final class Chromium implements AutoCloseable {
    private static final long PATIENCE_MILLIS = RunningIsoline.PATIENCE.toMillis() / 2;

    /** All but the first keep it from calling its maker's hosts. */
    private static final List<String> FLAGS = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync");

    private final Playwright playwright;
    private final Browser browser;
    private final List<String> complaints = new ArrayList<>();

    Chromium() {
        Path chromium = Prerequisites.program("chromium");
        Map<String, String> environment = Map.of(
                "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                "1",
                "PLAYWRIGHT_NODEJS_PATH",
                Prerequisites.program("node").toString());
        playwright = Playwright.create(new Playwright.CreateOptions().setEnv(environment));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(FLAGS));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    }

    /** A window with no cookies. */
    Page open(String url, int width, int height) {
        return open(url, new Browser.NewContextOptions().setViewportSize(width, height));
    }

    /** The same with a touch screen, for {@link #swipe} and taps. */
    Page openByTouch(String url, int width, int height) {
        return open(
                url,
                new Browser.NewContextOptions().setViewportSize(width, height).setHasTouch(true));
    }

    /** Draws one finger across the screen, in pixels. Playwright itself can only tap. */
    static void swipe(Page page, double x, double y, double right, double down) {
        CDPSession session = page.context().newCDPSession(page);
        List.of(
                        Map.of("type", "touchStart", "touchPoints", List.of(Map.of("x", x, "y", y))),
                        Map.of("type", "touchMove", "touchPoints", List.of(Map.of("x", x + right, "y", y + down))),
                        Map.of("type", "touchEnd", "touchPoints", List.of()))
                .forEach(touch -> session.send(
                        "Input.dispatchTouchEvent", new Gson().toJsonTree(touch).getAsJsonObject()));
        session.detach();
    }

    private Page open(String url, Browser.NewContextOptions window) {
        Page page = browser.newContext(window).newPage();
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onPageError(complaints::add);
        page.onDialog(dialog -> {
            complaints.add("a script opened a dialog");
            dialog.dismiss();
        });
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                complaints.add(message.text());
            }
        });
        page.navigate(url);
        return page;
    }

    /** Closes every window, and returns the script errors and breaches of the content security policy in them. */
    List<String> closeWindows() {
        browser.contexts().forEach(context -> context.close());
        List<String> found = List.copyOf(complaints);
        complaints.clear();
        return found;
    }

    @Override
    public void close() {
        playwright.close();
    }
}
