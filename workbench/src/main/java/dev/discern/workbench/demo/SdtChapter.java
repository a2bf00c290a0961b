package dev.discern.workbench.demo;

import dev.discern.linalg.internal.Seeds;
import dev.discern.sdt.AdaptiveTest;
import dev.discern.sdt.GaussianSignalModel;
import dev.discern.sdt.PredictivePower;
import dev.discern.sdt.QueryResult;
import dev.discern.sdt.RocCurve;
import dev.discern.sdt.SequentialDecision;
import dev.discern.sdt.SequentialTest;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import dev.discern.workbench.plot.WalkPlot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

final class SdtChapter {
    private static final int CASES = 300;
    private static final int TRIALS = 4000;

    private SdtChapter() {}

    static void write(Page page) {
        page.text("Two simulated markers score the same 300 cases, and DeLong's test asks whether one is better. "
                + "Wald's test then decides between two means, reading only as many samples as it needs.");
        Random random = Seeds.random(1);
        var test = SequentialTest.gaussian(0, 0.25, 1);
        double[] readings = DoubleStream.generate(() -> 0.25 + random.nextGaussian())
                .limit(1000)
                .toArray();
        var run = test.start();
        var walk = DoubleStream.builder().add(0);
        for (int i = 0; i < readings.length && !run.isFinished(); i++) {
            run.update(readings[i]);
            walk.add(run.logLikelihoodRatio());
        }
        Path cases = page.file("sdt-cases.csv");
        page.figure(
                "sdt",
                "The markers' ROC curves, and one walk of Wald's test.",
                Figure.grid(
                        2,
                        List.of(
                                markers(cases, random).size(550, 400),
                                WalkPlot.of(walk.build().toArray(), test.bounds())
                                        .size(550, 400))));
        page.result(
                "PPP of a 90% detector when 1 case in 100 is positive",
                PredictivePower.atPrevalence(0.9, 0.9, 0.01).positive());
        for (double quality : new double[] {0.85, 0.70}) {
            page.result(
                    "Wrong or no decision, sensor at " + quality + ": Eq. 21",
                    failures(AdaptiveTest.movingBounds(0.95, 0.95), quality));
            page.result(
                    "Wrong or no decision, sensor at " + quality + ": adaptive",
                    failures(AdaptiveTest.withDefaults(), quality));
        }
        page.printed(
                "Samples of Wald's test over those of a fixed test",
                "Repperger et al. 2010, section 3.A",
                "about 0.5",
                test.simulate(draw -> 0.25 + draw.nextGaussian(), TRIALS, 1).meanSamples()
                        / GaussianSignalModel.ofDPrime(0.25).fixedSampleSize(0.05, 0.05));
        page.printed(
                "Precision of four ILIAD queries",
                "Richardson 1995",
                new double[] {0.40, 0.48, 0.64, 0},
                IntStream.of(10, 12, 16, 0)
                        .mapToDouble(relevant ->
                                QueryResult.counted(relevant, 25).precision().value())
                        .toArray());

        Path series = page.file("sdt-readings.csv");
        CsvFile.write(
                series, List.of("reading"), rows -> Arrays.stream(readings).forEach(rows::add));
        page.command("roc", cases, "--score strong --label outcome --positive ill --compare weak");
        page.command("sequential", series, "--mean0 0 --mean1 0.25 --sd 1");
        page.command("confusion --hits 10 --misses 0 --false-alarms 2 --correct-rejections 8");
    }

    /** Simulates the cases, writes them and draws their curves. */
    private static Plot markers(Path file, Random random) {
        boolean[] ill = new boolean[CASES];
        double[] strong = new double[CASES];
        double[] weak = new double[CASES];
        for (int i = 0; i < CASES; i++) {
            ill[i] = i % 3 == 0;
            strong[i] = (ill[i] ? 1.5 : 0) + random.nextGaussian();
            weak[i] = strong[i] + 1.5 * random.nextGaussian();
        }
        CsvFile.write(file, List.of("outcome", "strong", "weak"), rows -> IntStream.range(0, CASES)
                .forEach(i -> rows.add(ill[i] ? "ill" : "well", strong[i], weak[i])));
        RocCurve first = RocCurve.of(strong, ill);
        RocCurve second = RocCurve.of(weak, ill);
        double[] alphas =
                IntStream.rangeClosed(0, 200).mapToDouble(i -> i / 200.0).toArray();
        return Plot.of("ROC curves", "1 - specificity", "sensitivity")
                .line("strong", first.falseAlarmRates(), first.sensitivities())
                .line("weak", second.falseAlarmRates(), second.sensitivities())
                .line(
                        "model, d' = 1.5",
                        alphas,
                        Arrays.stream(alphas)
                                .map(GaussianSignalModel.ofDPrime(1.5)::sensitivity)
                                .toArray());
    }

    /** The share of tests that miss a present target, on a sensor whose rates are known. */
    private static double failures(AdaptiveTest test, double quality) {
        Random random = Seeds.random(1);
        int failed = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            var run = test.withMaxSamples(1000).start();
            while (!run.isFinished()) {
                run.update(random.nextDouble() < quality, quality, quality);
            }
            failed += run.decision() == SequentialDecision.ACCEPT_ALTERNATIVE ? 0 : 1;
        }
        return (double) failed / TRIALS;
    }
}
