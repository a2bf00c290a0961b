package dev.discern.workbench.command;

import dev.discern.chaos.EventProbability;
import dev.discern.chaos.StageError;
import dev.discern.chaos.TrackingError;
import dev.discern.chaos.VehicleExample;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Seeds;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.plot.TrackingErrorPlot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "tracking-error",
        description = "The distribution of a Kalman filter's position error on a vehicle that it models wrongly.",
        footer = {
            "",
            "Example: discern tracking-error --process-noise 2 --bound 2.5 --out stages.csv --plot " + "error.png"
        })
final class TrackingErrorCommand extends ReportingCommand {
    private static final List<String> SOURCES = List.of("timing", "acceleration", "lag", "blur", "noise");
    private static final int NOISE = 4;
    private static final double LARGE_EDGE = 0.01;

    @Option(names = "--stages", paramLabel = "N", description = "How many measurements, up to 2000; default 50.")
    private int stages = 50;

    @Option(names = "--time-step", paramLabel = "T", description = "The mean time between measurements; default 0.5.")
    private double timeStep = 0.5;

    @Option(
            names = "--timing-spread",
            paramLabel = "T",
            description = "The true step is uniform within this of it; default 0.01.")
    private double timingSpread = 0.01;

    @Option(names = "--acceleration", paramLabel = "A", description = "The mean peak acceleration; default 2.")
    private double acceleration = 2;

    @Option(names = "--acceleration-sd", paramLabel = "A", description = "Its SD; default 0.4.")
    private double accelerationSd = 0.4;

    @Option(names = "--lag", paramLabel = "T", description = "The mean time of that peak; default 10.")
    private double lag = 10;

    @Option(names = "--lag-sd", paramLabel = "T", description = "Its SD; default 1.")
    private double lagSd = 1;

    @Option(
            names = "--width",
            paramLabel = "T",
            description = "The width of the Gaussian pulse of acceleration; default 3.")
    private double width = 3;

    @Option(
            names = "--blur",
            paramLabel = "T",
            description = "The sensor adds the velocity times this, on average; default 0.05.")
    private double blur = 0.05;

    @Option(
            names = "--blur-spread",
            paramLabel = "T",
            description = "The true blur is uniform within this of it; default 0.05.")
    private double blurSpread = 0.05;

    @Option(names = "--sigma", paramLabel = "S", description = "The SD of the sensor's noise; default 1.")
    private double sigma = 1;

    @Option(names = "--speed", paramLabel = "V", description = "The speed at stage 0; default 10.")
    private double speed = 10;

    @Option(
            names = "--process-noise",
            paramLabel = "Q",
            description = "The filter's spectral density of acceleration; default 0.1.")
    private double processNoise = 0.1;

    @Option(
            names = "--degree",
            paramLabel = "D",
            description = "The total degree of the expansion, up to 20; default 6.")
    private int degree = 6;

    @Option(names = "--bound", paramLabel = "B", description = "The position error whose chance is wanted; default 3.")
    private double bound = 3;

    @Option(names = "--constant-noise", description = "Draw the sensor's noise once for a whole run.")
    private boolean constantNoise;

    @Option(
            names = "--stage",
            paramLabel = "I",
            description = "The stage to report, from 0; default: that of the largest RMS error.")
    private @Nullable Integer stage;

    @Option(names = "--monte-carlo", paramLabel = "RUNS", description = "Check that stage by runs of the real filter.")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of those runs; default 0.")
    private long seed;

    @Option(names = "--out", paramLabel = "FILE", description = "Write a row for each stage as CSV.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the error and its sources, as PNG or SVG.")
    private @Nullable Path plot;

    @Override
    Report compute() {
        Checks.between("--stages", stages, 1, 2000);
        Checks.nonNegative("--bound", bound);
        Checks.index("--stage", stage == null ? 0 : stage, stages);
        Checks.atLeast("--monte-carlo", runs == null ? 2 : runs, 2);
        VehicleExample vehicle = vehicle();
        TrackingError.Result result = vehicle.compute(stages);
        if (out != null) {
            write(out, result);
        }
        if (plot != null) {
            TrackingErrorPlot.of(result, 0, bound, SOURCES.subList(0, constantNoise ? NOISE + 1 : NOISE))
                    .save(plot);
        }
        StageError error = stage != null
                ? result.stage(stage)
                : Collections.max(result.stages(), Comparator.comparingDouble(e -> Math.hypot(e.mean(0), e.sd(0))));
        EventProbability exceedance = error.exceedance(0, bound);
        StageError.Sources sources = error.sources(0);
        var firstOrder = new Report();
        var total = new Report();
        for (int i = 0; i < SOURCES.size(); i++) {
            firstOrder.add(
                    SOURCES.get(i),
                    isWhite(i) ? sources.firstOrder(TrackingError.Noise.MEASUREMENT) : sources.firstOrder(i));
            total.add(SOURCES.get(i), total(sources, i));
        }
        var report = new Report()
                .add("stages", stages)
                .add("terms", error.expansion().basis().size())
                .add("stage", error.stage())
                .add("mean", error.mean(0))
                .add("sd", error.sd(0))
                .add("filterSd", Math.sqrt(error.filterCovariance().get(0, 0)))
                .add("bound", bound)
                .add("exceedance", exceedance.value())
                .add("exceedanceError", exceedance.standardError())
                .add("firstOrder", firstOrder)
                .add("total", total);
        if (runs != null) {
            report.add("monteCarlo", monteCarlo(vehicle, error.stage(), runs));
        }
        if (result.stages().stream()
                .anyMatch(e ->
                        e.expansion().get(0).edgeShare() * e.expansion().get(0).variance()
                                > LARGE_EDGE * e.sd(0) * e.sd(0))) {
            report.note("At some stage the two highest degrees hold over 1% of the variance: raise --degree.");
        }
        return report;
    }

    private VehicleExample vehicle() {
        if (Checks.nonNegative("--timing-spread", timingSpread) >= Checks.positive("--time-step", timeStep)) {
            throw Checks.bad("--timing-spread", timingSpread, "below --time-step");
        }
        return VehicleExample.withDefaults()
                .withTiming(timeStep, timingSpread)
                .withAcceleration(
                        Checks.finite("--acceleration", acceleration),
                        Checks.nonNegative("--acceleration-sd", accelerationSd))
                .withLag(Checks.finite("--lag", lag), Checks.nonNegative("--lag-sd", lagSd))
                .withWidth(Checks.positive("--width", width))
                .withBlur(Checks.finite("--blur", blur), Checks.nonNegative("--blur-spread", blurSpread))
                .withSigma(Checks.positive("--sigma", sigma))
                .withWhiteNoise(!constantNoise)
                .withSpeed(Checks.finite("--speed", speed))
                .withProcessNoise(Checks.nonNegative("--process-noise", processNoise))
                .withDegree(Checks.between("--degree", degree, 1, 20));
    }

    private void write(Path file, TrackingError.Result result) {
        List<String> header = new ArrayList<>(List.of(
                "stage", "mean", "sd", "filterSd", "velocityMean", "velocitySd", "exceedance", "exceedanceError"));
        header.addAll(SOURCES);
        try (var progress = new Progress("stages", stages)) {
            CsvFile.write(file, header, rows -> {
                for (StageError e : progress.counting(result.stages())) {
                    EventProbability exceedance = e.exceedance(0, bound);
                    StageError.Sources sources = e.sources(0);
                    rows.add(
                            e.stage(),
                            e.mean(0),
                            e.sd(0),
                            Math.sqrt(e.filterCovariance().get(0, 0)),
                            e.mean(1),
                            e.sd(1),
                            exceedance.value(),
                            exceedance.standardError(),
                            IntStream.range(0, SOURCES.size())
                                    .mapToDouble(i -> total(sources, i))
                                    .toArray());
                }
            });
        }
    }

    private Report monteCarlo(VehicleExample vehicle, int at, int count) {
        var errors = new SummaryStatistics();
        Random seeds = Seeds.random(seed);
        int beyond = 0;
        try (var progress = new Progress("runs", count)) {
            for (int run = 0; run < count; run++) {
                double error = vehicle.simulate(at + 1, seeds.nextLong())[at][0];
                errors.addValue(error);
                beyond += Math.abs(error) > bound ? 1 : 0;
                progress.step();
            }
        }
        return new Report()
                .add("runs", count)
                .add("mean", errors.getMean())
                .add("sd", errors.getStandardDeviation())
                .add("exceedance", beyond / (double) count);
    }

    private double total(StageError.Sources sources, int source) {
        return isWhite(source) ? sources.total(TrackingError.Noise.MEASUREMENT) : sources.total(source);
    }

    private boolean isWhite(int source) {
        return source == NOISE && !constantNoise;
    }
}
