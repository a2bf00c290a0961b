package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.workbench.demo.Demo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    @Test
    void everyCommandHasHelpWithAnExample() {
        Set<String> names = new picocli.CommandLine(Main.class, picocli.CommandLine.defaultFactory())
                .getSubcommands()
                .keySet();
        assertThat(names).contains("track", "entropy");
        for (String name : names) {
            Run help = Run.of(name, "--help");
            assertThat(help.status()).isZero();
            assertThat(help.out()).contains("discern " + name + " ", "Example", "--json");
            assertThat(Run.refusal(name, "--no-such-option")).contains("--help");
        }
    }

    @Test
    void theDemoWritesOneSelfContainedPage(@TempDir Path folder) throws IOException {
        Path page = Path.of(
                Run.json("demo --out", folder.resolve("a <b>")).get("page").asText());
        String html = Files.readString(page).replaceAll("data:image/png;base64,[^\"]+", "image");
        assertThat(html)
                .contains("<b>$ discern track detections.csv", "<td>234662231<td>234662231")
                .doesNotContain("http", folder.toString(), "NaN");
        Demo.chapters().forEach(id -> assertThat(html).containsPattern("(?s)<h2 id=\"" + id + "\">[^<]+</h2>\n<"));
        assertThat(page.resolveSibling("tracks.csv")).isNotEmptyFile();
        assertThat(Run.refusal("demo --only nothing --out", folder)).contains("tracking");
    }
}
