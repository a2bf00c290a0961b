package dev.discern.workbench.command;

import dev.discern.linalg.internal.Checks;
import dev.discern.optics.AccuracySweep;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.plot.SweepPlot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "optics",
        description = "Finds the bits and the light that the simulated optical processors need.",
        footer = {"", "Example: discern optics --out sweep"})
final class OpticsCommand extends ReportingCommand {
    @Option(names = "--out", paramLabel = "DIR", description = "Write optics.csv and optics.png into this folder.")
    private @Nullable Path out;

    @Option(
            names = "--only",
            paramLabel = "TASK",
            split = ",",
            description = "These tasks, named as in the output, such as mota.")
    private @Nullable List<String> only;

    @Option(
            names = "--size",
            paramLabel = "F",
            description = "Scale the number of trials; default 1, which takes about a minute.")
    private double size = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the data and the noise; default 0.")
    private long seed;

    @Override
    Report compute() {
        if (!(size >= 0.001 && size <= 100)) {
            throw Checks.bad("--size", size, "from 0.001 to 100");
        }
        List<AccuracySweep.Task> tasks = tasks();
        if (out != null) {
            createFolder(out);
        }
        var sweep = AccuracySweep.withDefaults().withSize(size).withSeed(seed);
        List<AccuracySweep.Result> results = new ArrayList<>();
        try (var progress = new Progress("sweeping", (long) tasks.size() * sweep.runs())) {
            tasks.forEach(task -> results.add(sweep.compute(task, progress::step)));
        }
        var report = new Report();
        for (AccuracySweep.Result result : results) {
            Object bits =
                    result.leastBits().isPresent() ? (Object) result.leastBits().getAsInt() : (Object) Double.NaN;
            report.add(
                    Report.key(result.task()),
                    new Report()
                            .add("digital", result.digital())
                            .add("leastBits", bits)
                            .add("leastPower", result.leastPower().orElse(Double.NaN)));
        }
        if (out != null) {
            write(out.resolve("optics.csv"), results);
            SweepPlot.of(results).save(out.resolve("optics.png"));
        }
        return report.note("From these bits, and this power in watts, a score stays within 1% of the digital one.");
    }

    private List<AccuracySweep.Task> tasks() {
        List<AccuracySweep.Task> all = List.of(AccuracySweep.Task.values());
        if (only == null) {
            return all;
        }
        List<String> names = all.stream().map(Report::key).toList();
        if (only.isEmpty() || !names.containsAll(only)) {
            throw Checks.bad("--only", String.join(",", only), "among " + String.join(", ", names));
        }
        return only.stream()
                .distinct()
                .map(name -> all.get(names.indexOf(name)))
                .toList();
    }

    /** Before the long work, so that a bad folder is refused at once. */
    private static void createFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder, "this is a file, but --out takes a folder");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
    }

    private static void write(Path file, List<AccuracySweep.Result> results) {
        CsvFile.write(file, List.of("task", "swept", "value", "score", "digital"), rows -> {
            for (AccuracySweep.Result result : results) {
                String task = Report.key(result.task());
                for (int k = 0; k < result.bits().length; k++) {
                    rows.add(task, "bits", result.bits()[k], result.scoresByBits()[k], result.digital());
                }
                for (int k = 0; k < result.powers().length; k++) {
                    rows.add(task, "power", result.powers()[k], result.scoresByPower()[k], result.digital());
                }
            }
        });
    }
}
