package dev.rayfade.control.internal;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.live.Desk;
import dev.rayfade.testing.Require;
import java.awt.Point;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The page in Chromium. Each assertion on the page waits until it holds. */
@Timeout(300)
class PageTest {
    /** More than the diagonal of one mark and its soft edge. */
    private static final int DOT_PIXELS = 4;

    private static @Nullable Playwright playwright;
    private static Browser browser;

    private final FakeJob job = new FakeJob();
    private final List<String> faults = new ArrayList<>();
    private final Page page = browser.newPage();
    private Served served = new Served(new ControlServer(null, System::nanoTime), "0", job);

    @BeforeAll
    static void launch() throws IOException, InterruptedException {
        Path chromium = program("chromium");
        String node = Optional.ofNullable(System.getenv("PLAYWRIGHT_NODEJS_PATH"))
                .orElseGet(() -> program("node").toString());
        Require.that(isRecent(node), "Playwright needs Node.js 20 or later");
        playwright = Playwright.create(new Playwright.CreateOptions()
                .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1", "PLAYWRIGHT_NODEJS_PATH", node)));
        browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(chromium));
        PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
    }

    private static Path program(String name) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        Require.that(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    private static boolean isRecent(String node) throws IOException, InterruptedException {
        return new ProcessBuilder(node, "-e", "process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)")
                        .start()
                        .waitFor()
                == 0;
    }

    @AfterAll
    static void quit() {
        if (playwright != null) {
            playwright.close();
        }
    }

    @AfterEach
    void close() {
        page.close();
        served.close();
        assertThat(faults).isEmpty();
    }

    private void open() {
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            // The browser logs each refusal and each lost request, which some tests bring about.
            if (!message.text().matches("(?s).*Failed to (load resource|fetch).*")) {
                faults.add(message.text());
            }
        });
        page.navigate(served.page().toString());
        assertThat(page.locator("#connection")).containsText("Connected");
    }

    private Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    private void enter(String label, String text) {
        field(label).fill(text);
        field(label).press("Enter");
    }

    private void assertChanges(String... expected) {
        page.waitForCondition(() -> job.changes.size() >= expected.length);
        assertThat(job.changes).containsExactly(expected);
    }

    /** Returns the pixels of a canvas that have the output's colour, row by row from the top. */
    private List<Point> marked(String canvas) {
        List<?> indices = (List<?>) page.locator(canvas).evaluate("""
                canvas => {
                  // Chromium warns when one canvas is read again and again.
                  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
                  copy.drawImage(canvas, 0, 0);
                  const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
                  return Array.from({ length: data.length / 4 }, (_, pixel) => pixel)
                    .filter((pixel) => data[4 * pixel + 2] - data[4 * pixel] > 100 && data[4 * pixel + 3] > 100);
                }""");
        int width = width(canvas);
        return indices.stream()
                .map(Integer.class::cast)
                .map(index -> new Point(index % width, index / width))
                .toList();
    }

    private int width(String canvas) {
        return (Integer) page.locator(canvas).evaluate("canvas => canvas.width");
    }

    /** Returns how far across a canvas the highest pixel of the output's colour lies, from 0 to 1. */
    private double peakAcross(String canvas) {
        return marked(canvas).get(0).getX() / width(canvas);
    }

    /** Returns the number of separate dots in the constellation. */
    private int dots() {
        List<Point> corners = new ArrayList<>();
        for (Point pixel : marked("#constellation")) {
            if (corners.stream().noneMatch(corner -> corner.distance(pixel) < DOT_PIXELS)) {
                corners.add(pixel);
            }
        }
        return corners.size();
    }

    @Test
    void itShowsTheLevelsAndPlotsAndAsksNoOtherServer() {
        List<String> requests = new ArrayList<>();
        page.onRequest(request -> requests.add(request.url()));
        open();
        assertThat(page.locator("#input-power")).hasText("10.0");
        assertThat(page.locator("#output-power")).hasText("−10.0");
        assertThat(page.locator("#snr")).hasText("87.0");
        assertThat(page.locator("#warning")).hasText("near → phone: " + FakeJob.WARNING);
        assertThat(page.locator("#pace")).hasText("0.50×");
        assertThat(page.locator("#pace-note")).containsText("7 late blocks");
        assertThat(page.locator("#constellation")).isHidden();
        assertThat(peakAcross("#spectrum"))
                .as("a tone at a quarter of the rate")
                .isCloseTo(0.75, within(0.02));
        assertThat(peakAcross("#impulse")).as("the first path").isBetween(0.05, 0.15);
        assertThat(requests)
                .isNotEmpty()
                .allMatch(url -> url.startsWith(served.page().toString()));
    }

    @Test
    void theBuiltInLinkFollowsThePage() throws Exception {
        Settings noisy = Settings.of(Map.of("model", "veh-a", "rx", 2, "snr", -10, "sample-rate", "192k"));
        try (Desk desk = Desk.open(noisy.with("backend", "vector"), Listener.LOGGING)) {
            BuiltInLink link = new BuiltInLink(desk);
            served.close();
            served = new Served(new ControlServer(null, System::nanoTime), "0", link);
            FutureTask<Boolean> running = new FutureTask<>(() -> {
                link.run();
                return true;
            });
            new Thread(running).start();
            try {
                open();
                assertThat(page.locator("#ber")).hasText(Pattern.compile("\\d\\.\\de−1"));
                assertThat(dots()).as("a cloud of noise").isGreaterThan(4);
                enter("SNR dB", "");
                field("Model").selectOption("awgn");
                assertThat(field("Speed km/h")).hasCount(0);
                assertThat(page.locator("#ber")).hasText("0");
                // The plot keeps the points of several polls, so the cloud outlasts the errors.
                page.waitForCondition(() -> dots() == 4);
                assertThat(peakAcross("#constellation")).isBetween(0.25, 0.75);
            } finally {
                link.stop();
                running.get();
            }
        }
    }

    @Test
    void itWorksByKeyboard() {
        open();
        field("Link").focus();
        page.keyboard().press("Tab");
        assertThat(field("Model")).isFocused();
        page.keyboard().type("f");
        assertChanges("{link=near, model=flat}");
        page.keyboard().press("Tab");
        page.keyboard().type("120\n");
        page.keyboard().press("Tab");
        assertThat(field("Speed slider")).hasValue("120");
        page.keyboard().press("ArrowRight");
        assertChanges("{link=near, model=flat}", "{link=near, speed=120}", "{link=near, speed=121}");
        assertThat(field("Speed slider")).isFocused();
        assertThat(page.locator("#landed")).hasText("Speed changed at frame 3,000.");
        assertThat(page.evaluate(
                        "[...document.querySelectorAll('input, select')].every(e => e.labels.length || e.ariaLabel)"))
                .isEqualTo(true);
    }

    @Test
    void aRefusalIsShownAndAnEmptyFieldMeansTheDefault() {
        open();
        enter("SNR dB", "high");
        assertThat(page.locator("#set-snr-refusal")).containsText("'high' is not a number");
        assertThat(field("SNR dB")).hasValue("20");
        field("Ramp s").fill("3");
        enter("SNR dB", "");
        assertChanges("{link=near, ramp=3, snr=null}");
        assertThat(page.locator("#set-snr-refusal")).isEmpty();
    }

    @Test
    void namesStayTextAndFitAPhone() {
        page.setViewportSize(360, 740);
        open();
        field("Link").selectOption(FakeJob.MARKUP);
        assertThat(field("Gain dB")).hasValue("-30.5");
        assertThat(page.locator("#input-power")).hasText("silent");
        assertThat(page.locator("#radio-rows td"))
                .hasText(new String[] {"phone", "present", FakeJob.MARKUP, "away, optional"});
        assertThat(page.locator("img")).hasCount(0);
        enter("Gain dB", "0");
        assertChanges("{gain=0, link=" + FakeJob.MARKUP + "}");
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(360);
    }

    @Test
    void itSaysWhenTheConnectionIsLostAndRecovers() {
        open();
        String port = Integer.toString(served.page().getPort());
        served.close();
        assertThat(page.locator("#connection")).containsText("Connection lost");
        job.change(TextFiles.readJson("test", "{\"link\": \"near\", \"gain\": 6}".getBytes(StandardCharsets.UTF_8)));
        served = new Served(new ControlServer(null, System::nanoTime), port, job);
        assertThat(page.locator("#connection")).containsText("Connected");
        assertThat(field("Gain dB")).hasValue("6");
    }

    @Test
    void theTokenInTheAddressOpensThePageAndItsConfig() {
        served.close();
        served = new Served(new ControlServer(null, System::nanoTime), "0.0.0.0:0", job);
        open();
        Download saved =
                page.waitForDownload(() -> page.getByText("Save config").press("Enter"));
        assertThat(saved.path()).hasContent(job.config());
        page.navigate(served.page().resolve("/").toString());
        assertThat(page.locator("#connection")).containsText("needs its token");
    }
}
