package dev.discern.workbench.command;

import dev.discern.apen.EntropyTrace;
import dev.discern.apen.SlidingEntropy;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of {@code entropy --window}. They are computed in parts, so that progress can be shown. */
final class EntropyRows {
    private static final int LEAST_PART = 1000;

    private final double[] series;
    private final double[] samples;
    private final double[] apen;
    private final double[] sampen;
    private final double[] rate;

    EntropyRows(SlidingEntropy entropy, double[] series, int window, int step) {
        this.series = series;
        int rows = (series.length - window) / step + 1;
        samples =
                IntStream.range(0, rows).mapToDouble(row -> window + row * step).toArray();
        apen = new double[rows];
        sampen = new double[rows];
        rate = new double[rows];
        int part = Math.max(LEAST_PART, 8 * (window / step));
        try (var progress = new Progress("windows", (rows - 1) / part + 1)) {
            for (int first = 0; first < rows; first += part) {
                // A part starts one row early, for its first rate.
                int early = Math.min(1, first);
                int count = Math.min(part, rows - first);
                EntropyTrace trace = entropy.withStep(step)
                        .compute(Arrays.copyOfRange(series, (first - early) * step, (int) samples[first + count - 1]));
                System.arraycopy(trace.apen(), early, apen, first, count);
                System.arraycopy(trace.sampen(), early, sampen, first, count);
                System.arraycopy(trace.rate(), early, rate, first, count);
                progress.step();
            }
        }
    }

    void write(Path file) {
        CsvFile.write(file, List.of("sample", "apen", "sampen", "rate"), csv -> IntStream.range(0, samples.length)
                .forEach(row -> csv.add(samples[row], apen[row], sampen[row], rate[row])));
    }

    Figure figure() {
        double[] span = {1, series.length};
        double[] zero = new double[2];
        // The lines at 0, and the lack of legends, give all three plots the same x axis.
        return Figure.grid(
                1,
                List.of(
                        Plot.of("Series", "sample", "value").line("", series).size(900, 240),
                        Plot.of("ApEn (blue) and SampEn (orange) of the window that ends here", "sample", "nats")
                                .line("", samples, apen)
                                .line("", samples, sampen)
                                .dashed("", span, zero)
                                .size(900, 240),
                        Plot.of("Rate of change of ApEn", "sample", "nats per unit time")
                                .line("", samples, rate)
                                .dashed("", span, zero)
                                .size(900, 240)));
    }

    void summarise(Report report) {
        double[] finite = Arrays.stream(sampen).filter(Double::isFinite).toArray();
        report.add("rows", samples.length)
                .add("meanApen", Arrays.stream(apen).average().orElseThrow())
                .add("meanSampen", Arrays.stream(finite).average().orElse(Double.NaN))
                .add("undefinedSampen", sampen.length - finite.length);
    }
}
