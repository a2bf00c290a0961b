package dev.discern.workbench.demo;

import dev.discern.workbench.io.WholeFile;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs every module on simulated data, and writes one page about it. */
public final class Demo {
    private record Chapter(String id, String title, Consumer<Page> content) {}

    private static final List<Chapter> CHAPTERS = List.of(
            new Chapter("tracking", "Tracking in clutter", TrackingChapter::write),
            new Chapter("detect", "From frames to detections", DetectChapter::write),
            new Chapter("initiate", "Hough initiation", InitiateChapter::write),
            new Chapter("neural", "The neural tracker", NeuralChapter::write),
            new Chapter("sdt", "Signal detection", SdtChapter::write),
            new Chapter("apen", "Entropy and chaos measures", ApenChapter::write),
            new Chapter("orientation", "Absolute orientation", OrientationChapter::write),
            new Chapter("kalman", "Kalman filters", KalmanChapter::write),
            new Chapter("novelty", "Novelty", NoveltyChapter::write),
            new Chapter("chaos", "Polynomial chaos", ChaosChapter::write),
            new Chapter("optics", "Optical processors", OpticsChapter::write));

    private Demo() {}

    /** Returns the names of the chapters, in order. */
    public static List<String> chapters() {
        return CHAPTERS.stream().map(Chapter::id).toList();
    }

    /**
     * Writes these chapters, and returns the page's file.
     *
     * @param commands runs a command line and returns what it printed
     */
    public static Path write(Path folder, List<String> chapters, Function<List<String>, String> commands) {
        var page = new Page(folder.toAbsolutePath(), commands);
        var links = new StringBuilder();
        for (String id : chapters) {
            Chapter chapter = CHAPTERS.get(chapters().indexOf(id));
            links.append("<a href=\"#")
                    .append(id)
                    .append("\">")
                    .append(chapter.title())
                    .append("</a>\n");
            page.chapter(id, chapter.title());
            chapter.content().accept(page);
        }
        Path file = folder.resolve("index.html");
        WholeFile.write(file, out -> {
            try (InputStream template = Objects.requireNonNull(Demo.class.getResourceAsStream("page.html"))) {
                out.write(new String(template.readAllBytes(), StandardCharsets.UTF_8)
                        .replace("<!--links-->", links)
                        .replace("<!--chapters-->", page.html())
                        .getBytes(StandardCharsets.UTF_8));
            }
        });
        return file;
    }
}
