package dev.discern.workbench.demo;

import dev.discern.workbench.io.WholeFile;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs every module on simulated data, and writes one page about it. */
public final class Demo {
    private record Chapter(String id, String title, Consumer<Page> content) {}

    private static final List<Chapter> CHAPTERS = found();

    private Demo() {}

    private static List<Chapter> found() {
        List<Chapter> found = new ArrayList<>();
        for (String name :
                "Tracking Detect Initiate Neural Sdt Apen Orientation Kalman Novelty Chaos Optics".split(" ", -1)) {
            Class<?> type = Class.forName(Demo.class.getModule(), Demo.class.getPackageName() + "." + name + "Chapter");
            if (type != null) {
                found.add(new Chapter(name.toLowerCase(Locale.ROOT), name, call(type, "write", Page.class)));
            }
        }
        return found;
    }

    private static <T> Consumer<T> call(Class<?> type, String name, Class<T> parameter) {
        return argument -> {
            try {
                type.getDeclaredMethod(name, parameter).invoke(null, argument);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        };
    }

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
