package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.workbench.demo.Demo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each command of the demo again, on its tables saved in other forms and under other locales. */
@Tag("study")
class ResavedFilesStudyTest {
    private static final Set<String> OUTPUTS = Set.of("--out", "--plot", "--masks");

    private record Form(String name, String encoding, UnaryOperator<String> change) {}

    private static final List<Form> FORMS = List.of(
            new Form(
                    "German spreadsheet",
                    "windows-1252",
                    text -> "Größen; März\r\n\r\n"
                            + text.replace(',', ';').replace('.', ',').replace("\n", "\r\n")),
            new Form(
                    "Unicode text",
                    "UTF-16LE",
                    text -> "\uFEFF" + text.replace(',', '\t').replace("\n", "\r\n")),
            new Form("UTF-16 without a mark", "UTF-16BE", text -> text.replace('\n', '\r')),
            new Form(
                    "aligned, with remarks",
                    "UTF-8",
                    text -> "# one, two\n" + text.replace(",", "   ").replaceFirst("(\n.*\n)", "$1\n# three\n")),
            new Form(
                    "quoted decimal commas",
                    "UTF-8",
                    text -> "\uFEFF" + text.replaceAll("[^,\n]+", "\"$0\"").replace('.', ',')),
            new Form(
                    "capitals",
                    "UTF-8",
                    text -> text.substring(0, text.indexOf('\n')).toUpperCase(Locale.ROOT)
                            + text.substring(text.indexOf('\n')).stripTrailing()));

    @Test
    void everyFormGivesTheCleanFilesResult(@TempDir Path folder) throws IOException {
        List<List<String>> commands = new ArrayList<>();
        Demo.write(folder, Demo.chapters(), command -> {
            commands.add(command);
            return Run.of(command.stream().map(StringBuilder::new).toArray()).out();
        });
        Set<String> covered = new TreeSet<>();
        Locale before = Locale.getDefault();
        try {
            for (List<String> command : commands) {
                Map<Path, String> tables = tables(command);
                Locale.setDefault(Locale.ROOT);
                String clean = tables.isEmpty() ? "" : result(command);
                for (int k = 0; k < FORMS.size() && !tables.isEmpty(); k++) {
                    Form form = FORMS.get(k);
                    for (var table : tables.entrySet()) {
                        Files.write(
                                table.getKey(),
                                form.change().apply(table.getValue()).getBytes(form.encoding()));
                    }
                    Locale.setDefault(Locale.forLanguageTag(k % 2 == 0 ? "de-DE" : "tr-TR"));
                    assertThat(result(command))
                            .as("%s: %s", form.name(), command)
                            .isEqualTo(clean);
                    covered.add(command.get(0));
                }
                for (var table : tables.entrySet()) {
                    Files.writeString(table.getKey(), table.getValue());
                }
            }
        } finally {
            Locale.setDefault(before);
        }
        assertThat(covered)
                .contains(
                        "track",
                        "entropy",
                        "lyapunov",
                        "roc",
                        "sequential",
                        "align",
                        "pose",
                        "smooth",
                        "lines",
                        "sensitivity",
                        "novelty");
    }

    private static Map<Path, String> tables(List<String> command) throws IOException {
        Map<Path, String> tables = new HashMap<>();
        for (int k = 1; k < command.size(); k++) {
            if (command.get(k).endsWith(".csv") && !OUTPUTS.contains(command.get(k - 1))) {
                tables.put(Path.of(command.get(k)), Files.readString(Path.of(command.get(k))));
            }
        }
        return tables;
    }

    /** What the command prints, and the rows that it writes. In lower case, since columns are named as in the file. */
    private static String result(List<String> command) throws IOException {
        Run run = Run.of(command.stream().map(StringBuilder::new).toArray());
        assertThat(run.status()).as("%s: %s", command, run.err()).isZero();
        int out = command.indexOf("--out");
        return (run.out() + (out < 0 ? "" : Files.readString(Path.of(command.get(out + 1))))).toLowerCase(Locale.ROOT);
    }
}
