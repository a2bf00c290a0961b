package dev.discern.workbench.demo;

import dev.discern.linalg.internal.Text;
import dev.discern.workbench.io.WholeFile;
import dev.discern.workbench.plot.Figure;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The demo's HTML, as a chapter adds to it. All text is escaped. */
final class Page {
    private final Path folder;
    private final Function<List<String>, String> commands;
    private final StringBuilder html = new StringBuilder();
    private String openTable = "";

    Page(Path folder, Function<List<String>, String> commands) {
        this.folder = folder;
        this.commands = commands;
    }

    void chapter(String id, String title) {
        add("<h2 id=\"" + id + "\">" + escaped(title) + "</h2>");
    }

    void text(String paragraph) {
        add("<p>" + escaped(paragraph) + "</p>");
    }

    /** Embeds a figure, and saves it beside the page as {@code name.png}. */
    void figure(String name, String caption, Figure figure) {
        byte[] png = figure.png();
        WholeFile.write(file(name + ".png"), out -> out.write(png));
        add("<figure><img alt=\"" + escaped(caption) + "\" src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(png) + "\"><figcaption>" + escaped(caption)
                + "</figcaption></figure>");
    }

    /** A row of the figures just computed. */
    void result(String what, Object value) {
        row("<th>Computed now<th>Value", what, value);
    }

    /** A row with a paper's printed result beside the one just computed. */
    void printed(String what, String source, Object printed, Object ours) {
        row("<th>Result<th>Source<th>Printed<th>Discern", what, source, printed, ours);
    }

    /** The place for an input or output beside the page. */
    Path file(String name) {
        return folder.resolve(name);
    }

    /** Runs a command, and shows it with what it printed. Text is split at blanks; a {@link #file} is one word. */
    void command(Object... parts) {
        Object[] arguments = Arrays.stream(parts)
                .<Object>flatMap(
                        part -> part instanceof String words ? Arrays.stream(words.split(" ", -1)) : Stream.of(part))
                .toArray();
        String output =
                commands.apply(Arrays.stream(arguments).map(Object::toString).toList());
        String line = Arrays.stream(arguments)
                .map(word -> (word instanceof Path path ? folder.relativize(path) : word).toString())
                .map(word -> word.matches("[\\w.,/=+-]+") ? word : "'" + word + "'")
                .collect(Collectors.joining(" ", "discern ", ""));
        add("<pre><b>$ " + escaped(line) + "</b>\n" + escaped(output.stripTrailing()) + "</pre>");
    }

    String html() {
        return html + (openTable.isEmpty() ? "" : "</table>\n");
    }

    private void row(String header, Object... cells) {
        if (!openTable.equals(header)) {
            add("<table><tr>" + header);
            openTable = header;
        }
        html.append(Arrays.stream(cells)
                .map(cell -> "<td>" + escaped(Text.value(cell)))
                .collect(Collectors.joining("", "<tr>", "\n")));
    }

    private void add(String element) {
        html.append(openTable.isEmpty() ? "" : "</table>\n").append(element).append('\n');
        openTable = "";
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
