package dev.discern.workbench.demo;

import dev.discern.tracking.Scan;
import dev.discern.tracking.neural.NeuralTracker;
import dev.discern.tracking.simulate.NeuralSceneSimulator;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

final class NeuralChapter {
    private static final int SCENES = 25;

    private NeuralChapter() {}

    static void write(Page page) {
        page.text("A network of binary neurons, one for each target, detection and scan, lowers an energy that is least"
                + " for straight tracks that share no detection. Here it sorts five scans of ten targets in three"
                + " dimensions, each scan with three spurious detections.");
        var simulator = NeuralSceneSimulator.withDefaults();
        var scene = simulator.withTargets(10).withSpurious(3).withNoise(0.025).simulate(1);
        NeuralTracker.Result result = NeuralTracker.of(10).compute(scene.scans());

        List<Scan> scans = scene.scans();
        double[][] all =
                scans.stream().flatMap(scan -> Arrays.stream(scan.detections())).toArray(double[][]::new);
        Plot tracks = Plot.of("Detections and the tracks found", "x", "y")
                .size(520, 440)
                .faintPoints("", axis(all, 0), axis(all, 1));
        for (int[] track : result.tracks().orElseThrow()) {
            double[][] points = IntStream.range(0, track.length)
                    .mapToObj(a -> scans.get(a).detections()[track[a]])
                    .toArray(double[][]::new);
            tracks.line("", axis(points, 0), axis(points, 1));
        }
        Plot energy = Plot.of("The lowest energy so far", "start", "energy")
                .size(520, 440)
                .line("", result.energyByStart());
        page.figure(
                "neural",
                "The tracks seen from above, and the search for them.",
                Figure.grid(2, List.of(tracks, energy)));
        page.result("Every detection rightly assigned", scene.isSolvedBy(result));

        double[] noise = {0, 2.5, 5, 7.5};
        int[] printed = {100, 100, 90, 80};
        for (int k = 0; k < noise.length; k++) {
            long solved = IntStream.range(0, SCENES)
                    .mapToObj(simulator.withNoise(noise[k] / 100)::simulate)
                    .filter(each -> each.isSolvedBy(NeuralTracker.of(4).compute(each.scans())))
                    .count();
            page.printed(
                    "Per cent of " + SCENES + " scenes solved at " + noise[k] + "% noise",
                    "Barnard and Casasent 1989, Table 1",
                    printed[k],
                    100.0 * solved / SCENES);
        }
    }

    private static double[] axis(double[][] points, int axis) {
        return Arrays.stream(points).mapToDouble(point -> point[axis]).toArray();
    }
}
