package dev.discern.workbench.command;

import dev.discern.linalg.internal.Checks;
import dev.discern.workbench.demo.Demo;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Runs everything on simulated data, and writes one HTML page.",
        footer = {"", "Example: discern demo --out discern-demo"})
final class DemoCommand extends ReportingCommand {
    @Option(names = "--out", paramLabel = "DIR", description = "For the page and its inputs; default discern-demo.")
    private Path out = Path.of("discern-demo");

    @Option(names = "--only", paramLabel = "CHAPTER", split = ",", description = "These chapters, such as tracking.")
    private @Nullable List<String> only;

    @Override
    Report compute() {
        List<String> chapters =
                only == null ? Demo.chapters() : only.stream().distinct().toList();
        if (!Demo.chapters().containsAll(chapters)) {
            throw Checks.bad("--only", String.join(",", chapters), "among " + String.join(", ", Demo.chapters()));
        }
        try (var progress = new Progress("demo", chapters.size())) {
            Path page = Demo.write(out, progress.counting(chapters), DemoCommand::output);
            return new Report().add("page", page.toString()).note("Open the page in a browser.");
        }
    }

    private static String output(List<String> arguments) {
        var text = new StringWriter();
        var writer = new PrintWriter(text);
        if (Main.run(writer, writer, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalArgumentException(text.toString().strip().replaceFirst("^discern: ", ""));
        }
        return text.toString();
    }
}
